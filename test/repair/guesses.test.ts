// What repair makes of doubtful text, and whether it owns up to the doubt.
import assert from "node:assert/strict";
import { test } from "node:test";
import { DAMAGE, OTHER_DAMAGE } from "../../bench/damage.js";
import { format, PRETTY } from "../../src/index.js";
import { document, mutateText, Random } from "../fuzz/generate.js";
import { assertRefused, everyWay, outcome, output } from "../support/run.js";

const REPAIR = { syntax: "repair" };
const NO_GUESSES = { ...REPAIR, guesses: "error" };
const { raw } = String;

const CERTAIN = [
  ["[1 2,]", "[1,2]"],
  ['{"a":"x""b":[1]"c":2},', '{"a":"x","b":[1],"c":2}'],
  ["{a: 1, $b_2: 2, é: 3}", '{"a":1,"$b_2":2,"é":3}'],
  [raw`['it\'s', “b”, '\x41']`, raw`["it's","b","\u0041"]`],
  ["[True, None, (1, 2), .5, 0x1F]", "[true,null,[1,2],0.5,31]"],
  ['```json\n{"a": 1}\n```', '{"a":1}'],
  ['{"a": [1, "b', '{"a":[1,"b"]}'],
  ['{"a": {"b": 1}', '{"a":{"b":1}}'],
  ['{\n  "a": {\n    "b": 1,\n    "c": 2\n  }', '{"a":{"b":1,"c":2}}'],
  ['{"a": 1, "ke', '{"a":1}'],
  [raw`["x\ud83c\ud`, '["x"]'],
  ['["x\ud83c', '["x"]'],
  [raw`["x\\ud83c`, raw`["x\\ud83c"]`],
];

for (const [input, expected] of CERTAIN) {
  test(`${JSON.stringify(input)} takes no guess`, () => {
    assert.equal(output(input, NO_GUESSES), expected);
  });
}

const GUESSES = [
  // Invented keys and values.
  ['{"a":', '{"a":null}'],
  ["[1,,2]", "[1,2]"],
  ["[one two, NaN, undefined]", '["one two","NaN",null]'],
  ["{a b: 1}", '{"a b":1}'],
  ["[1e", "[1e0]"],
  ["{a: 1, ke", '{"a":1}'],
  // Brackets.
  ['{"a": {"b": 1, "c": 2}', '{"a":{"b":1,"c":2}}'],
  ['{"a": "b": 1}, "c": 2}', '{"a":{"b":1},"c":2}'],
  ['"a": 1, "b": 2}', '{"a":1,"b":2}'],
  ['[{"a": 1}}, {"a": 2}]', '[{"a":1},{"a":2}]'],
  // Comments.
  ["[1] # one", "[1]"],
  ['{"a": 1 // b }', '{"a":1}'],
  ['{"a": "glob "/*.js" here", "b": 1}', raw`{"a":"glob \"/*.js\" here","b":1}`],
  ['{\n"a": "open("//nas/a")"\n}', raw`{"a":"open(\"//nas/a\")"}`],
  // Backslashes.
  [raw`["\\nas\share\new folder\x.txt"]`, raw`["\\\\nas\\share\\new folder\\x.txt"]`],
  [
    raw`["See C:\My Files\new\tools.\nThen stop"]`,
    raw`["See C:\\My Files\\new\\tools.\nThen stop"]`,
  ],
  [raw`["C:\temp\", "D:\"]`, raw`["C:\\temp\\","D:\\"]`],
  [raw`["src\lib\nav\test.js", "^\d+\t\w\b$"]`, raw`["src\\lib\\nav\\test.js","^\\d+\\t\\w\\b$"]`],
  [raw`["\vec{x} \times \nu \beta\nnext line"]`, raw`["\\vec{x} \\times \\nu \\beta\nnext line"]`],
  [raw`['C:\Work\new', '\sum \frac12']`, raw`["C:\\Work\\new","\\sum \\frac12"]`],
  [
    raw`["第一步。\n然后用\alpha", "Q:\nWhy (a).\nso \d"]`,
    raw`["第一步。\n然后用\\alpha","Q:\nWhy (a).\nso \\d"]`,
  ],
  // Python.
  ["['one '\n 'two', 'a'\n 'b']", '["one two","a","b"]'],
  ["('one '\n \"it's\")", '"one it\'s"'],
  [`['''a\nb''', """say "hi""""]`, raw`["a\nb","say \"hi\""]`],
  ['[1, {1, 2}, {"a", "b"}, {(1, 2)}, set(), {}]', '[1,[1,2],["a","b"],[[1,2]],[],{}]'],
  ["{u'a': b'c'}", '{"a":"c"}'],
  // Quotes and punctuation.
  ['["a""b"]', '["a","b"]'],
  ['{“a": “b", "c”: ["d”, "e”]}', '{"a":"b","c":["d","e"]}'],
  ['｛"名"："太郎"，"x"：［1，true］｝', '{"名":"太郎","x":[1,true]}'],
  ["{名：你好，世界}", '{"名":"你好，世界"}'],
  [raw`"{""a"":"""",""b"":""c \""d\""""}"`, raw`{"a":"","b":"c \"d\""}`],
  ['["say ""hi"" now"]', raw`["say \"hi\" now"]`],
  // Calls.
  ['[Date(0), kg("a"), new Date("b"), Decimal(1)]', raw`["Date(0)","kg(\"a\")","b",1]`],
  ["load([1]);", "[1]"],
];

for (const [input, expected] of GUESSES) {
  test(`${JSON.stringify(input)} takes a guess`, () => {
    const { output, repairs } = everyWay(input, REPAIR);
    assert.equal(output, expected);
    const { line, column } = repairs.find(({ guess }) => guess);
    assertRefused(input, NO_GUESSES, { line, column, mentions: "guess" });
  });
}

test("a word that has no value is no key", () => {
  assertRefused('{"a": 12 apples}', REPAIR, { mentions: "Cannot repair" });
  assertRefused('{"a": 1\n\nLet me know', REPAIR, { mentions: "Cannot repair" });
});

test("the rest of a document is not taken for a comment", () => {
  for (const input of [
    '{"a": 1, http://x.test",\n"b": 2}',
    '{"a": "b" /*.js", "c": 2, "d": "e", f}',
  ]) {
    const { output = "", error } = everyWay(input, REPAIR);
    assert.ok(error || /x\.test|\.js/.test(output), output);
  }
  assertRefused('{"a": [1] //b", "c": 2}', REPAIR, { index: 10, mentions: "comment" });
});

test("a line that needs a guess is a bad line", () => {
  const options = { ...NO_GUESSES, documents: "lines", invalidLines: "skip" };
  assert.equal(output('{a: 1}\n{"b":}\n[2', options), '{"a":1}\n[2]\n');
});

test("a comment that touches a string stays a comment", () => {
  assert.equal(format('["a"// "b"\n]', { ...PRETTY, ...NO_GUESSES }), '[\n  "a" // "b"\n]');
});

/** The repairs whose message says that they remove or replace text. */
const REMOVES =
  /^(Removed (a (key|character|call|Markdown)|an ellipsis|the letter)|Replaced (a literal|an escape)|Rewrote|Unescaped)/;

test("every letter and digit is in the output, or the repair that removed it says so", () => {
  const random = new Random(21);
  const below = (limit) => limit && random.below(limit);
  const damages = Object.values({ ...DAMAGE, ...OTHER_DAMAGE });
  const options = { ...REPAIR, comments: "keep", uppercaseExponential: "preserve" };
  let checked = 0;
  for (let round = 0; round < 4000; round++) {
    const sound = JSON.stringify({ id: round, data: JSON.parse(document(random)), note: "oak 7" });
    const damaged = random.pick(damages)(sound, below)?.damaged ?? sound;
    const input = (random.oneIn(2) ? mutateText(random, damaged) : damaged).toWellFormed();
    const { output, repairs } = outcome([input], options);
    if (output === undefined || repairs.some(({ message }) => REMOVES.test(message))) continue;
    checked++;

    // Without a marker in the input, all is data. With one, a comment may hold some.
    const isComment = /\/[/*]|#\s/.test(input);
    const kept = isComment ? output : format(output, { uppercaseExponential: "preserve" });
    let at = 0;
    for (const [letter] of input.matchAll(/[\p{L}\p{N}]/gu)) {
      at = kept.indexOf(letter, at) + 1;
      assert.ok(at > 0, `${letter} of ${input} is not in ${output}`);
    }
  }
  assert.ok(checked > 2000, `only ${checked} were checked`);
});

test("no text of a damaged record becomes a comment without a guess", () => {
  const random = new Random(22);
  const record = { url: "https://x.test//a", glob: "src/*/b # c", list: ["/* d */", "//e"], n: 1 };
  for (const damage of Object.values({ ...DAMAGE, ...OTHER_DAMAGE })) {
    for (let round = 0; round < 100; round++) {
      const text = JSON.stringify(record, null, random.pick([0, 2]));
      const { damaged = text } = damage(text, (limit) => random.below(limit)) ?? {};
      const [kept, stripped] = ["keep", "strip"].map(
        (comments) => outcome([damaged], { ...NO_GUESSES, comments }).output,
      );
      assert.equal(kept, stripped, damaged);
    }
  }
});
