import assert from "node:assert/strict";
import { test } from "node:test";
import { PRETTY } from "../../src/index.js";
import { PartialParser } from "../../src/partial/index.js";
import { distinct, valuesAfter } from "../support/partial.js";
import { cut } from "../support/run.js";

const REPAIR = { syntax: "repair" };
const REPLY = { syntax: "repair", documents: "embedded" };

/** The start of an input, the options, and the value and the path that it gives. */
const STARTS = [
  [" ", {}, undefined, []],
  ["12", {}, undefined, []],
  ['"ab', {}, "ab", []],
  ['{"a', {}, {}, []],
  ['{"a": ', {}, {}, []],
  ['{"a": 12', {}, {}, []],
  ['{"a": 12,', {}, { a: 12 }, []],
  ['{"a": tru', {}, {}, []],
  ['{"a": true', {}, { a: true }, []],
  ['{"a": "', {}, { a: "" }, ["a"]],
  ['{"a": "x\\u00', {}, { a: "x" }, ["a"]],
  ['{"a": [1, {"b": [', {}, { a: [1, { b: [] }] }, ["a", 1, "b"]],
  ['{"a": [1, {"b": "c"', {}, { a: [1, { b: "c" }] }, ["a", 1]],
  ['{"a": 1, "b": 2, "a": "x', {}, { a: "x", b: 2 }, ["a"]],
  ['[1, /* "no', { syntax: "jsonc" }, [1], []],
  ['[1, // no\n"ye', { syntax: "jsonc" }, [1, "ye"], [1]],
  ['[1, /* "no', REPAIR, [1], []],
  ['["a", /* b */ "c", // d\n "e', REPAIR, ["a", "c", "e"], [2]],
  ['```json\n{"a": "b', REPAIR, { a: "b" }, ["a"]],
  ["{a: None, 'b': 'say \"it\\'s", REPAIR, { a: null, b: "say \"it's" }, ["b"]],
  ['["one\ntwo \\d thr', REPAIR, ["one\ntwo \\d thr"], [0]],
  [
    'Sure:\n{"steps": [{"say": "Boil wa',
    REPLY,
    { steps: [{ say: "Boil wa" }] },
    ["steps", 0, "say"],
  ],
  ['["a\\ud83c', REPAIR, ["a"], [0]],
  ['["a\\ud83c"', REPAIR, ["a\ud83c"], [0]],
  ["[{'a'", REPAIR, [{}], [0]],
  ["[{'a', 'b'}, 1,", REPAIR, [["a", "b"], 1], []],
  ['Sure: ["a', REPLY, ["a"], [0]],
  ['He said "true', REPLY, undefined, []],
  ['Draft: {"a": 1}. With {braces}, "so', REPLY, { a: 1 }, []],
  ['Draft: {"a": 1}. Answer: {"b": "x', REPLY, { b: "x" }, ["b"]],
  ['{"a": 1} and {"b": "x", oops', { documents: "embedded" }, { a: 1 }, []],
  ['{"a": 1}\n[2] is the source', { documents: "embedded" }, { a: 1 }, []],
  ['{"a": 1} {"b": [', { documents: "multiple" }, { b: [] }, ["b"]],
  ['[1]\n["x", oops', { documents: "lines", invalidLines: "skip" }, [1], []],
];

for (const [input, options, value, path] of STARTS) {
  test(`${JSON.stringify(input)} under ${JSON.stringify(options)}`, () => {
    for (const size of [1, 3, Infinity]) {
      const parser = new PartialParser(options);
      for (const chunk of cut(input, [size])) parser.append(chunk);
      assert.deepEqual([parser.value, parser.path], [value, path]);
    }
  });
}

const PROSE = "Boil the water, and let the tea steep: it’s ready when it's dark. ".repeat(6);

/** What stands before and after PROSE, and the start of the string that it is in. */
const ODD_STRINGS = [
  ['"He said "hi" to me. ', '"', 'He said "hi" to me. '],
  ['"He said "hi", and left. ', '"', 'He said "hi", and left. '],
  ['"Take "a", "b" or "c". ', '"', 'Take "a", "b" or "c". '],
  ['"A 5" nail. ', '"', 'A 5" nail. '],
  ['"Call f("x") or data["y"] now. ', '"', 'Call f("x") or data["y"] now. '],
  ['"他说"你好"然后走了。', '"', '他说"你好"然后走了。'],
  ['"He said: "', '""', 'He said: "'],
  ["'", "'", ""],
  ["'The cats' bowls. ", "'", "The cats' bowls. "],
  ["u'", "'", ""],
  ["“", "”", ""],
  ["„", "“", ""],
  ["‘", "’", ""],
  ["＂", "＂", ""],
  ["`A \\` tick. ", "`", "A \\` tick. "],
  ['"<a href="http://example.org/" class="b">', '"', '<a href="http://example.org/" class="b">'],
  ['"""A "word".\n', '"""', 'A "word".\n'],
  ["'''", "'''", ""],
];

for (const [before, after, start] of ODD_STRINGS) {
  test(`a string grows that starts as ${JSON.stringify(before)}`, () => {
    const open = `{"n": 1, "text": ${before}${PROSE}`;
    for (const options of [REPAIR, REPLY]) {
      for (const size of [1, 7, Infinity]) {
        const values = valuesAfter([...cut(Buffer.from(open), [size]), `${after}}`], options);
        const whole = values.at(-1).text;
        assert.deepEqual(values.at(-3), { n: 1, text: start + PROSE });
        for (const value of values) assert.ok(whole.startsWith(value?.text ?? ""), value?.text);
      }
    }
  });
}

test("what follows a string in doubt is not shown as its text", () => {
  const inputs = [
    [`["a" "${PROSE}"]`, "a"],
    [`{"t": "a" "u": "${PROSE}"}`, "a"],
    [`{"t": "a" /* "b" ${PROSE} */, "u": 1}`, "a"],
    [`{"t": "a, "u": "${PROSE}"}`, "a, "],
    [`{"t": "The "best" tea", "u": "${PROSE}"}`, 'The "best" tea'],
    [`["The "best" tea", 1, true, {u: "${PROSE}"}]`, 'The "best" tea'],
  ];
  for (const [input, longest] of inputs) {
    for (const value of valuesAfter(input, REPAIR)) {
      assert.ok(longest.startsWith(Object.values(value)[0] ?? ""), JSON.stringify(value));
    }
  }
});

/** Repair settles the first entry of each only once it has seen the end of the last. */
const LATE_DOUBTS = [
  ['["a" "', '"]', ["a", PROSE]],
  ['["The "best" tea", 2, "', '"]', ['The "best" tea', 2, PROSE]],
  ["{“thé”: “", "”}", { thé: PROSE }],
  ["{\n  “a”: “b”,\n  “__proto__”: “", "”\n}", { a: "b", ["__proto__"]: PROSE }],
  ["{'a': 'it's', 'n': None, 't': '", "'}", { a: "it's", n: null, t: PROSE }],
  ["{a: `b`, t:`", "`}", { a: "b", t: PROSE }],
];

for (const [before, after, expected] of LATE_DOUBTS) {
  test(`the entries after a doubt show in ${JSON.stringify(before)}`, () => {
    for (const options of [REPAIR, REPLY]) {
      for (const size of [1, 7, Infinity]) {
        const parser = new PartialParser({ ...options, snapshots: true });
        for (const chunk of cut(Buffer.from(before + PROSE), [size])) parser.append(chunk);
        const { value, path } = parser;
        assert.deepEqual(path.map(String), Object.keys(expected).slice(-1));
        assert.deepEqual([value, parser.end(after).value], [expected, expected]);
      }
    }
  });
}

test("the end of a long string in other quotes is seen, though its start came in one chunk", () => {
  const text = "x".repeat(20_000);
  const parser = new PartialParser(REPAIR).append(`['${text}`).append("', 1, 2,");
  assert.deepEqual(parser.value, [text, 1, 2]);
});

test("a Markdown fence is not shown as a string", () => {
  assert.deepEqual(distinct(valuesAfter("```json\n[1]\n```", REPAIR)), [[], [1]]);
});

test("a repair takes back what was shown, and leaves the snapshots alone", () => {
  const words = valuesAfter(['{"a": true', "st}"], REPAIR);
  assert.deepEqual(distinct(words), [{ a: true }, { a: "truest" }]);
  const values = valuesAfter(['{"a": [1, "b', '": 2, "c": 3}'], REPAIR);
  assert.deepEqual(distinct(values), [{ a: [1, "b"] }, { a: [1], b: 2, c: 3 }]);
});

test("a string of many windows keeps pace, and its end is read rightly", () => {
  const piece = 'é🎉 a "line"\n'.repeat(40);
  const escaped = JSON.stringify(piece).slice(1, -1);
  for (const options of [{}, REPAIR, REPLY]) {
    const parser = new PartialParser(options).append('{"text": "');
    for (let count = 1; count <= 250; count++) {
      for (const chunk of cut(Buffer.from(escaped), [97])) parser.append(chunk);
      assert.equal(parser.value.text.length, piece.length * count);
    }
    assert.deepEqual(parser.end('", "n": 1}').value, { text: piece.repeat(250), n: 1 });
  }
});

test("the value is changed in place", () => {
  const parser = new PartialParser();
  const { value } = parser.append('{"a": ["b');
  parser.end('c"], "d": 1}');
  assert.equal(parser.value, value);
  assert.deepEqual(value, { a: ["bc"], d: 1 });
});

test("__proto__ is a key like any other", () => {
  const text = '{"__proto__": {"__proto__": "ab", "isAdmin": true}, "constructor": 1}';
  for (const snapshots of [false, true]) {
    const parser = new PartialParser({ snapshots });
    for (const character of text) {
      assert.equal(Object.getPrototypeOf(parser.append(character).value), Object.prototype);
    }
    assert.deepEqual(parser.end().value, JSON.parse(text));
  }
});

test("bad input throws, again at each call, and the value keeps what came before", () => {
  const parser = new PartialParser().append('{"a": [1,');
  const error = { name: "JSONError", code: "unexpected-character", line: 2, column: 4 };
  assert.throws(() => parser.append("\n2, ?]}"), error);
  assert.throws(() => parser.end("3]}"), error);
  assert.deepEqual(parser.value, { a: [1, 2] });
});

test("end refuses unfinished input, unless the syntax repairs that", () => {
  assert.throws(() => new PartialParser().end('{"a": "b'), { code: "unexpected-end" });
  assert.throws(() => new PartialParser(REPLY).end("Sorry."), { code: "no-match" });
  assert.deepEqual(new PartialParser(REPAIR).end('{"a": "b').value, { a: "b" });
  assert.equal(new PartialParser().end("12").end().value, 12);
  assert.throws(() => new PartialParser().end("1").append("2"), /has ended/);
});

test("maxDepth holds, and nothing recurses on the depth", () => {
  assert.throws(() => new PartialParser({ maxDepth: 2 }).append("[[["), { code: "too-deep" });
  const parser = new PartialParser({ maxDepth: Infinity, snapshots: true });
  const { value } = parser.append("[".repeat(100_000));
  assert.notEqual(parser.append('"a').value, value);
  assert.equal(parser.path.length, 100_000);
});

test("maxBuffer bounds each document, counted as minified JSON", () => {
  const text = '{"a":[1,"é",{}],"b":[]}';
  const spaced = `${JSON.stringify(JSON.parse(text), null, 2)}\n`.repeat(3);
  const read = (maxBuffer) => valuesAfter(spaced, { documents: "multiple", maxBuffer }).at(-1);
  assert.deepEqual(read(Buffer.byteLength(text)), JSON.parse(text));
  assert.throws(() => read(Buffer.byteLength(text) - 1), { name: "JSONError", code: "too-large" });
  for (const options of [{}, REPAIR, REPLY]) {
    const parser = new PartialParser({ ...options, maxBuffer: 20 }).append('["abc');
    assert.throws(() => parser.append("x".repeat(20)), { name: "JSONError", code: "too-large" });
  }
});

test("past maxBuffer, the value keeps what fits, wherever the chunks are cut", () => {
  const kept = (input, options, size) => {
    const parser = new PartialParser(options);
    const read = () =>
      cut(input, [size])
        .reduce((_, chunk) => parser.append(chunk), parser)
        .end();
    assert.throws(read, { code: "too-large" });
    return parser.value;
  };
  const long = `{"a":"${"x".repeat(200)}"}`;
  assert.deepEqual(kept(long, { maxBuffer: 100 }, Infinity), { a: "x".repeat(94) });

  const sound = '{"a":["é\\n🎉\\ud83c\\udf89it\'s",true ,12 ,{"b":""}],"c":"d"}';
  const broken = `{"a":['x\ny "z"',“é”,"b "c" d"]}`;
  for (const [text, options] of [
    [sound, {}],
    [sound, REPAIR],
    [sound, REPLY],
    [broken, REPAIR],
  ]) {
    const input = Buffer.from(text);
    for (let maxBuffer = 1; maxBuffer < input.length - 2; maxBuffer++) {
      const [whole, ...others] = [Infinity, 1, 5].map((size) =>
        kept(input, { ...options, maxBuffer }, size),
      );
      assert.deepEqual(others, [whole, whole], JSON.stringify([options, maxBuffer]));
    }
  }
});

test("with bigint, an integer outside the safe range is a BigInt", () => {
  const text = `[9007199254740991, -9007199254740993, 1e30, 9007199254740993.0, 1${"0".repeat(400)} ]`;
  for (const syntax of ["json", "repair"]) {
    assert.deepEqual(valuesAfter(text, { syntax, bigint: true }).at(-1), [
      ...[9007199254740991, -9007199254740993n, 1e30, 9007199254740992, 10n ** 400n],
    ]);
  }
});

test("options that cannot apply are refused, and the layout is ignored", () => {
  assert.throws(() => new PartialParser({ snapshot: true }), /did you mean "snapshots"/);
  assert.throws(() => new PartialParser({ syntax: "loose" }), TypeError);
  assert.throws(() => new PartialParser({ encoding: "klingon" }), TypeError);
  assert.throws(() => new PartialParser({ select: "/a" }), /"select" does not apply/);
  assert.throws(() => new PartialParser().append(undefined), TypeError);
  assert.deepEqual(new PartialParser(PRETTY).end("[1]").value, [1]);
});

test("a callback may use another parser", () => {
  const onRepair = () => new PartialParser().end('["another value"]');
  assert.deepEqual(new PartialParser({ ...REPAIR, onRepair }).end("[a, 'b']").value, ["a", "b"]);
});
