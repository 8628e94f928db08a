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
  ['{"a": "x", "key"', '{"a":"x"}'],
  ["[{'a': 1}, {'key' \n", '[{"a":1},{}]'],
  ['```json\n{"a": 1, "key"\n```', '{"a":1}'],
  [raw`['C:\\new', 'Q:\nWhy']`, raw`["C:\\new","Q:\nWhy"]`],
  ["[12., +1]", "[12.0,1]"],
  ['["a"\n5\n"b" "c", 100\n200, {} "d"]', '["a",5,"b","c",100,200,{},"d"]'],
  [raw`["it\'s in C:\\new", "C:\\new\'s"]`, raw`["it's in C:\\new","C:\\new's"]`],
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
  ['{"a": 12.', '{"a":12.0}'],
  ['{"a": 12.\n', '{"a":12.0}'],
  ["12.", "12.0"],
  ['{"a": n', '{"a":null}'],
  ["[Fal", "[false]"],
  ['{"a": 1, "b: 2"', '{"a":1}'],
  ["[+4712345678]", "[4712345678]"],
  ["{a: 1, key\n", '{"a":1}'],
  // Commas.
  ['["a";"b"; "c"]', '["a","b","c"]'],
  ['["w: " 5 " cm"]', '["w: ",5," cm"]'],
  ['["see " [1]]', '["see ",[1]]'],
  ["[1,5 2,5]", "[1,5,2,5]"],
  ["[1,5\n2]", "[1,5,2]"],
  ["[1 .5]", "[1,0.5]"],
  ["[12 500]", "[12,500]"],
  ["['a'\n 'b']", '["a","b"]'],
  ['{"a":1;"b":"x";"c":[true; null];}', '{"a":1,"b":"x","c":[true,null]}'],
  ["{a: 1; b: 1;2, c: x;}", '{"a":1,"b":"1;2","c":"x;"}'],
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
  ['{\n"u": "go to "//host/a\n}', '{"u":"go to "}'],
  // Backslashes.
  [raw`['C:\new']`, raw`["C:\new"]`],
  [raw`["C:\new\'s"]`, raw`["C:\\new\\'s"]`],
  [raw`["^\d+\t\w+\n$", "\s*\r\n", "^a \d\n"]`, raw`["^\\d+\\t\\w+\\n$","\\s*\\r\\n","^a \\d\\n"]`],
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
  [raw`[r'\d+\n', R"\\\"", rb'''\'''', f'x{y}\n']`, raw`["\\d+\\n","\\\\\\\"","\\'","x{y}\n"]`],
  [`[u"it's", b',', b'']`, `["it's",",",""]`],
  [raw`[r'\n' + '\n', "\n"]`, raw`["\\n\n","\n"]`],
  ["[b'ab'\n b'cd', {'k': b'e'\n b'f'\n b'g'}]", '["abcd",{"k":"efg"}]'],
  ["['a\\x0c'\n 'b\\u2028'\n 'c']", raw`["a\u000cb\u2028c"]`],
  ["{'k': 'a\\x85'\n 'b\\xa0'\n 'c'}", raw`{"k":"a\u0085b\u00a0c"}`],
  // Quotes and punctuation.
  ['["5"", "6""]', raw`["5\"","6\""]`],
  ['["5"","6"","7"","8""]', raw`["5\"","6\"","7\"","8\""]`],
  ['["a", r", "c"]', '["a","r","c"]'],
  ['["a""b"]', '["a","b"]'],
  ['{“a": “b", "c”: ["d”, "e”]}', '{"a":"b","c":["d","e"]}'],
  ['｛"名"："太郎"，"x"：［1，true］｝', '{"名":"太郎","x":[1,true]}'],
  ["{名：你好，世界}", '{"名":"你好，世界"}'],
  [raw`"{""a"":"""",""b"":""c \""d\""""}"`, raw`{"a":"","b":"c \"d\""}`],
  ['["say ""hi"" now"]', raw`["say \"hi\" now"]`],
  // Calls.
  ['[Date(0), kg("a"), new Date("b"), Decimal(1)]', raw`["Date(0)","kg(\"a\")","b",1]`],
  ["load([1]);", "[1]"],
  ['load("a");', '"a"'],
  ['Error("boom")', raw`"Error(\"boom\")"`],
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

test("the end of a value and the next key are not taken for one key", () => {
  assertRefused('{"a":"x", "y" and z","b":1}', REPAIR, { mentions: "Cannot repair" });
});

test("a raw string of any length keeps its backslashes", () => {
  const text = raw`\\\'\n`.repeat(9000);
  assert.ok(JSON.parse(everyWay(`[r'${text}']`, REPAIR, [5000]).output)[0] === text);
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
  /^(Removed (a (key|character|call|Markdown)|an ellipsis|the prefix)|Replaced (a literal|an escape)|Rewrote|Unescaped)/;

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
