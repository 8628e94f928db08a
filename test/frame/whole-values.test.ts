// An embedded value is taken whole or not at all, and costs nothing around it.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { JSONFormatter } from "../../src/index.js";
import { asciiValue, check, chunkSizes } from "../support/property.js";
import { assertRefused, everyWay, lines, output } from "../support/run.js";

const EXTRACT = { documents: "embedded", surroundingText: "strip" };
const EXTRACT_REPAIR = { ...EXTRACT, syntax: "repair", comments: "strip" };

function valuesIn(input, options, sizes) {
  const { output = "" } = everyWay(input, options, sizes);
  return output.split("\n").slice(0, -1);
}

// Each has a sound value after it, which must be found.
const BROKEN = [
  '[{"eur": 1,250.00}, {"eur": 3}]',
  '{"a": <none>, "b": {"c": ["d"]}}',
  '{"a": {"b": 1}}, "c": {"d": 2}}',
  "{a: 1}, b: {c: 2}}",
  '{"a": 1} "b": {"c": 2}}',
  lines("{", '  "a": {', '    "b": 1}}', "  },", '  "c": {"d": 2}', "}"),
  lines("{", '  "a": <none>,', '  "b": [', '    {"c": 1}', "  ]", "}"),
];

const REPAIRABLE = [
  [lines("{", " # c", ' "a": {"b": 1}', "}"), '{"a":{"b":1}}'],
  ["[u'a', {\"b\": 1}]", '["a",{"b":1}]'],
  ["{b'k': {\"b\": 1}}", '{"k":{"b":1}}'],
  ["{'a': {\"b\": 1}, 'c': []}", '{"a":{"b":1},"c":[]}'],
  ['[None, {"a": 1}]', '[null,{"a":1}]'],
  ['[{"a": 1}}, {"b": 2}]', '[{"a":1},{"b":2}]'],
  ['{"a" 1, "b": {"c": 1}}', '{"a":1,"b":{"c":1}}'],
  ['{“a”: {"b": 1}}', '{"a":{"b":1}}'],
  ['{"size": "9" nail", "b": {"c": 1}}', '{"size":"9\\" nail","b":{"c":1}}'],
  ['{"a": "one\n\n```\n[two]\n```", "b": ["c"]}', '{"a":"one\\n\\n```\\n[two]\\n```","b":["c"]}'],
  [lines("[", '{"a": 1}', '{"a": 2}', "]"), '[{"a":1},{"a":2}]'],
  [lines("{", "a: 1,", 'b: ["c"]', "}"), '{"a":1,"b":["c"]}'],
];

for (const [value, repaired] of [...BROKEN.map((text) => [text]), ...REPAIRABLE]) {
  test(`no piece of ${JSON.stringify(value)} is a value`, () => {
    const input = `So: ${value} and {"z": 1}\n`;
    const { output, repairs } = everyWay(input, EXTRACT);
    assert.equal(output, '{"z":1}\n');
    assert.match(repairs[0].message, /^Skipped/);
    assert.deepEqual(valuesIn(input, EXTRACT_REPAIR), [repaired ?? [], '{"z":1}'].flat());
  });
}

test("members after a closing brace are an error if the value has been written", () => {
  const options = { ...EXTRACT, maxBuffer: 4 };
  assertRefused('{"a": 1}, "b": 2}', options, { code: "trailing-content", index: 8 });
});

test("values side by side, and the fields of a log after one, are no members", () => {
  assert.equal(output('{"a":1}, {"b":2}, status: 200}', { documents: "embedded" }).length, 30);
  assert.equal(output('{"a":1}, {"b":2}, status: 200\n', EXTRACT), '{"a":1}\n{"b":2}\n');
});

test("an array that starts with a number counts if it holds more than numbers", () => {
  assert.deepEqual(valuesIn('x=[1, "a"] [1, 2] [2]\n[1, {}] y', EXTRACT), ['[1,"a"]', "[1,{}]"]);
});

test("valid JSON is one value, wherever its lines are broken", () => {
  const gaps = fc.array(fc.constantFrom("", "", "\n", "\n\n", "\r\n ", "\n  "), { minLength: 1 });
  check(asciiValue, gaps, chunkSizes, (value, spaces, sizes) => {
    const text = JSON.stringify({ value, next: [value] });
    const tokens = text.match(/"(?:[^"\\]|\\.)*"|[\w-]+|./g);
    const spread = tokens.map((token, index) => token + spaces[index % spaces.length]).join("");
    for (const options of [EXTRACT, EXTRACT_REPAIR]) {
      assert.deepEqual(valuesIn(`a ${spread} b`, options, sizes), [text]);
    }
  });
});

test("a line of a log that is cut anywhere costs only itself", () => {
  const record = '{"id":17,"msg":"a \\"b\\", c","at":[1.5,[true],{"x":null}],"o":{"k":"v"}}';
  const others = ['{"n":1}', '{"n":[2]}', '{"n":3}'];
  for (const prefix of ["", "12 ", "[INFO] ", "WARN: ", "2031-02-03T04:05:06Z ", '7,"web",']) {
    for (let length = 1; length < record.length; length++) {
      const texts = [others[0], record.slice(0, length), others[1], "plain text", others[2]];
      const log = texts.map((text) => `${prefix}${text}\n`).join("");
      assert.deepEqual(valuesIn(log, EXTRACT, [7]), others, log);
      const repaired = valuesIn(log, EXTRACT_REPAIR, [7]);
      assert.deepEqual([repaired[0], ...repaired.slice(-2)], others, log);
      assert.ok(repaired.length <= 4 && !/"n"|plain/.test(repaired.slice(1, -2).join()), log);
      assert.equal(everyWay(log, { documents: "embedded" }, [7]).output, log);
    }
  }
});

test("an indented record that is cut does not take the next", () => {
  const log = lines("{", '  "a": [', "    1,", "{", '  "b": 2', "}", "");
  assert.deepEqual(valuesIn(log, EXTRACT), ['{"b":2}']);
  assert.deepEqual(valuesIn(log, EXTRACT_REPAIR), ['{"a":[1]}', '{"b":2}']);
});

test("the text after an unclosed value stays text, and closing that value is a guess", () => {
  const options = { documents: "embedded", syntax: "repair" };
  for (const rest of ["\n\nLet me know.", "\r\nNote: it is short\r\n", "\nINFO a\nINFO b\n"]) {
    for (const [open, closed] of [
      ['{"a": 1', '{"a":1}'],
      ['{"a": ["b', '{"a":["b"]}'],
      ['{\n  "a": [1,', '{"a":[1]}'],
    ]) {
      const { output, repairs } = everyWay(`Here: ${open}${rest}`, options);
      assert.equal(output, `Here: ${closed}${rest}`);
      assert.ok(repairs.some(({ guess }) => guess));
    }
  }
});

test("a reply that the end of the input cuts off is closed without a guess", () => {
  const reply = lines("```json", "{", '  "a": [', '    {"b": 1},', '    {"b": "c');
  const options = { ...EXTRACT_REPAIR, guesses: "error" };
  assert.equal(output(reply, options), '{"a":[{"b":1},{"b":"c"}]}\n');
  assertRefused(reply, EXTRACT, { code: "no-match" });
});

test("a record leaves with the end of its line", () => {
  for (const options of [EXTRACT, EXTRACT_REPAIR]) {
    assert.equal(new JSONFormatter(options).append('web | { "a": 1 }\n').flush(), '{"a":1}\n');
  }
});

test("an entry of a value whose start is not JSON, or is lost, is no record", () => {
  for (const value of [
    '{..., "a": {"b":1}}',
    '[..., {"a":1}]',
    '{first name: "x", "o": {"a":1}}',
    '[foo, {"a":1}, 3]',
    "[(1, {'a':1})]",
    "[(1, {'a':1}), (2, {'a':2})]",
    "[datetime.date(2020,1,1), {'a':1}]",
    "[<Foo x>, {'a':1}, <Foo y>]",
    "{(1,2): {'a':1}}",
    '"meta":{"url":"x"}}',
    '"n":-3.5,"tags":["[1]"],"m":none}',
    '"src",[{"tags":null}]]',
    '[tea",["","x: y"]]',
    lines("", '  "a": {', '    "b": 1', "  }", "}"),
    lines("", '  {"a": 1},', '  {"a": 2}', "]"),
    '{"a":1}, // c\n"b":2}',
    '{"a":1}, /* c */ "b":2}',
    '["a"], "b"]',
    '[{"a":1}], {"a":2}]',
  ]) {
    for (const options of [EXTRACT, EXTRACT_REPAIR]) {
      const { output, repairs } = everyWay(`So ${value} and {"z": 1}\n`, options);
      assert.equal(output, '{"z":1}\n', value);
      assert.match(repairs.at(-1).message, /^Skipped/);
    }
  }
});

test("a value with a closing bracket to spare is a guess", () => {
  const indented = lines("{", '  "a": {', '    "b": {}},', '    "c": 1', "  }", "}");
  for (const input of ['{"a":{"b":{}},"c":1}}', indented]) {
    const { output, repairs } = everyWay(input, EXTRACT_REPAIR);
    assert.equal(output, '{"a":{"b":{}},"c":1}\n');
    assert.deepEqual(
      repairs.map(({ code, guess }) => [code, guess]),
      [["extra-bracket", true]],
    );
    assertRefused(input, { ...EXTRACT_REPAIR, guesses: "error" }, { code: "guess-needed" });
  }
});

test("members on the line after a value are reported, and give no records", () => {
  for (const rest of ['\n  "b":{"c":2}}', '\r\n, "b":2}']) {
    const { output, repairs } = everyWay(`{"a":{"x":1}}${rest}\n{"z":1}\n`, EXTRACT);
    assert.equal(output, '{"a":{"x":1}}\n{"z":1}\n');
    assert.deepEqual(
      repairs.map(({ code, line }) => [code, line]),
      [["trailing-content", 2]],
    );
  }
});

test("a record is not lost for what a log puts around it", () => {
  for (const line of [
    'x {"a":1} "GET /": 200',
    'INFO {"a":1}, "status": ok',
    '[request: {"a":1}]',
    '[got {"a":1}, retrying]',
    'call(7, {"a":1})',
    '7,{"a":1},"web",[INFO]',
  ]) {
    for (const options of [EXTRACT, EXTRACT_REPAIR]) {
      assert.deepEqual(valuesIn(`${line}\n${line}\n`, options), ['{"a":1}', '{"a":1}'], line);
    }
  }
});

test("the entries of a list that is too long to see the end of are all records", () => {
  const records = Array.from({ length: 3000 }, (_, n) => `{"n":${n}}`);
  assert.deepEqual(valuesIn(`${records.join(",\n")}\n]`, EXTRACT, [999]), records);
});

test("an array that starts with a comment is a value, also after others", () => {
  const log = `{"a":1}${" text".repeat(300)} [/* c */ 1, {"b":2}] and more`;
  assert.deepEqual(valuesIn(log, EXTRACT_REPAIR), ['{"a":1}', '[1,{"b":2}]']);
});

test("an array of one very long number is found", () => {
  const array = `[${"7".repeat(8000)}]`;
  assert.deepEqual(valuesIn(`{}\nx${array}\n${array}\n`, EXTRACT, [999]), ["{}", array, array]);
});

test("a cut line costs no record that a comma and prose follow", () => {
  const records = ['{"z":0}', '{"z":1}', '{"z":2}'];
  const cut = '{"l":"12","m":[1,{"k":2}],"n":25}';
  for (const prefix of ["", "[INFO] ", "[2031-02-03 04:05:06] local.INFO: "]) {
    for (const suffix of [", took 3ms", ", status: 200", ", 3 ms"]) {
      for (let length = 2; length < cut.length; length++) {
        const texts = [cut.slice(0, length), ...records.map((record) => record + suffix)];
        const log = texts.map((text) => `${prefix}${text}\n`).join("");
        assert.deepEqual(valuesIn(log, EXTRACT, [7]), records, log);
        assert.deepEqual(valuesIn(log, EXTRACT_REPAIR, [7]).slice(-3), records, log);
      }
    }
  }
  const log = lines('{"l":"12"', '{"z":0},', '{"z":1}', '{"z":2}', "");
  assert.deepEqual(valuesIn(log, EXTRACT_REPAIR), ['{"l":"12"}', ...records]);
});

const ROWS = Array.from({ length: 1500 }, (_, id) => `{"id":${id},"a":1}`);

test("a long array with a row on each line is one value, though commas are lost", () => {
  for (const [open, close] of [
    ["[", "]"],
    ['{"rows":[', "]}"],
  ]) {
    const input = lines(open, ROWS[0], ROWS[1], ROWS.slice(2).join(",\n"), close);
    assert.deepEqual(valuesIn(input, EXTRACT_REPAIR, [999]), [open + ROWS.join() + close]);
    assert.deepEqual(valuesIn(input, EXTRACT, [999]), []);
  }
});

test("a bracket in the prose after a value and a comma closes nothing", () => {
  for (const lead of ["", "Result: ", "Sure, "]) {
    for (const rest of ["with score in (0, 1].", "3 in (0, 1]", "hope it helps :]", "bye :-}"]) {
      assert.deepEqual(valuesIn(`${lead}{"a":1}, ${rest}`, EXTRACT), ['{"a":1}'], lead + rest);
    }
  }
  assert.deepEqual(valuesIn('Result: {"a":1}, and then } ends it', EXTRACT), ['{"a":1}']);
  const log = lines('data: {"y":1},', "}", 'data: {"z":1},', "");
  assert.deepEqual(valuesIn(log, EXTRACT), ['{"y":1}', '{"z":1}']);
});

test("the rows of a long value that is not read are no records", () => {
  for (const open of [
    "[...,",
    "[foo, ",
    '[{"items":[{"id":0}]}]},"t":1},',
    '{"a":[{"b":0}]},"t":1},',
  ]) {
    for (const comma of [",", ",\n"]) {
      for (const options of [EXTRACT, EXTRACT_REPAIR]) {
        const input = `${open}${ROWS.join(comma)}]\nthen {"z":1}\n`;
        assert.deepEqual(valuesIn(input, options, [999]), ['{"z":1}'], open + comma);
      }
    }
  }
});

test("bare keys at the margin are members, and a log's labels are not", () => {
  for (const lead of ["", "Here: "]) {
    assert.deepEqual(valuesIn(`${lead}{name: "x",\nage: 3,\ntags: ["a"]`, EXTRACT_REPAIR), [
      '{"name":"x","age":3,"tags":["a"]}',
    ]);
  }
  for (const cut of ["{", "INFO: {a: 1,"]) {
    const log = lines(cut, 'INFO: {"a":1}', 'WARN: {"a":2}', "");
    assert.deepEqual(valuesIn(log, EXTRACT), ['{"a":1}', '{"a":2}']);
  }
});

test("skipping the entries on the line after a value is a guess", () => {
  for (const input of ['{"a":{"x":1}}\n  "b":2}', '["a"]\n"b"]']) {
    assert.deepEqual(
      everyWay(input, EXTRACT_REPAIR).repairs.map(({ code, guess }) => [code, guess]),
      [["trailing-content", true]],
    );
    assertRefused(input, { ...EXTRACT_REPAIR, guesses: "error" }, { code: "guess-needed" });
  }
});

test("an inner value is no record because a bare key follows its comma", () => {
  for (const [rest, end] of [
    [",\nd: 3}", ',"d":3}'],
    ["\n}", "}"],
  ]) {
    assert.deepEqual(valuesIn(`So {"n": 1,\na: {"b": 1}, c: 2${rest}`, EXTRACT_REPAIR), [
      `{"n":1,"a":{"b":1},"c":2${end}`,
    ]);
  }
});
