import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { format, PRETTY } from "../../src/index.js";
import { Random } from "../fuzz/generate.js";
import { DAMAGE } from "../../bench/damage.js";
import { anyValue, check } from "../support/property.js";
import { assertRefused, everyWay, lines } from "../support/run.js";

const REPAIR = { syntax: "repair" };

const REPAIRS = [
  ["[1 2\n3]", "[1,2,3]", "missing-comma"],
  ['{"a" 1}', '{"a":1}', "missing-colon"],
  ["[,1,,2]", "[1,2]", "extra-separator"],
  ['{"a"::1}', '{"a":1}', "extra-separator"],
  ['{"a",1:"b",2}', '{"a":1,"b":2}', "swapped-separator"],
  ['{"a":,"b"}', '{"a":null,"b":null}', "missing-value"],
  [
    "{first name: New York, url: https://x.test/a?b=c}",
    '{"first name":"New York","url":"https://x.test/a?b=c"}',
    "unquoted-string",
  ],
  ["{a: one two b: 2}", '{"a":"one two","b":2}', "unquoted-string"],
  ["{1: 007, null: 1.2.3, é: it's}", '{"1":"007","null":"1.2.3","é":"it\'s"}', "unquoted-string"],
  ["[truthy, nullable, 12px]", '["truthy","nullable","12px"]', "unquoted-string"],
  ["['a', ‘b’, “c \"d\"”, `e`]", '["a","b","c \\"d\\"","e"]', "foreign-quotes"],
  ['["a\nb\u0001"]', '["a\\nb\\u0001"]', "control-character"],
  ['["\\u12 \\\'"]', '["\\\\u12 \'"]', "invalid-escape"],
  ["['caf\\xe9']", '["caf\\u00e9"]', "invalid-escape"],
  ["[False, None, -Infinity, undefined]", '[false,null,"-Infinity",null]', "foreign-literal"],
  [
    "[-.5, 2.e3, +0x10, -0XfF, 0xFFFFFFFFFFFFFFFF]",
    "[-0.5,2.0e3,16,-255,18446744073709551615]",
    "number-format",
  ],
  ["[1,\u00a02]", "[1,2]", "foreign-space"],
  ["```\n[1, 2\n```", "[1,2]", "markdown-fence"],
  ['{"a":[1},"b":2}', '{"a":[1],"b":2}', "mismatched-bracket"],
  ['[{"a":[1},{"b":2}]', '[{"a":[1]},{"b":2}]', "missing-bracket"],
  ['[{"a":1,{"a":2}]', '[{"a":1},{"a":2}]', "missing-bracket"],
  ['{"a":[1]],"b":2}}', '{"a":[1],"b":2}', "extra-bracket"],
  ["[tr", "[true]", "cut-off"],
  ["[Non", "[null]", "cut-off"],
  ["['it's', ‘it’s’]", '["it\'s","it’s"]', "foreign-quotes"],
  ["{at: 2031-02-03T10:00:00Z}", '{"at":"2031-02-03T10:00:00Z"}', "unquoted-string"],
  ['["a\\u00', '["a"]', "cut-off"],
  ['{"ke', "{}", "cut-off"],
  ["[1e-", "[1e-0]", "number-format"],
  ["[1 /* open", "[1]", "cut-off"],
  ["{glob: src/*, retries: 3}", '{"glob":"src/*","retries":3}', "unquoted-string"],
  ['{"a": "b": 1}', '{"a":null,"b":1}', "missing-value"],
  ['{"a": [1, 2, "b": 3, "c": 4}', '{"a":[1,2],"b":3,"c":4}', "missing-bracket"],
  [
    '{"a": "say "x" now", "b": "say "y" now"}',
    '{"a":"say \\"x\\" now","b":"say \\"y\\" now"}',
    "unescaped-quote",
  ],
  ['["a,1,"b"]', '["a",1,"b"]', "missing-quote"],
  ['{"a": 12 Main St", "b": 1}', '{"a":"12 Main St","b":1}', "missing-quote"],
  ["[new Date('x'), url(a.png), (1), ()]", '["x","url(a.png)",1,[]]', "unwrapped-call"],
  ["[1, ... 9 more items]", "[1]", "ellipsis"],
  ['"C:\\videos\\0"', '"C:\\\\videos\\\\0"', "invalid-escape"],
];

for (const [input, expected, code] of REPAIRS) {
  test(`repairs ${JSON.stringify(input)}`, () => {
    const { output, repairs } = everyWay(input, REPAIR);
    assert.equal(output, expected);
    assert.ok(
      repairs.some((repair) => repair.code === code),
      JSON.stringify(repairs),
    );
  });
}

test("each repair is reported with its place", () => {
  const { repairs } = everyWay("{é: 1\n 'b': True", REPAIR);
  assert.deepEqual(
    repairs.map(({ code, line, column }) => `${line}:${column} ${code}`),
    [
      "1:2 unquoted-string",
      "2:2 missing-comma",
      "2:2 foreign-quotes",
      "2:7 foreign-literal",
      "2:11 cut-off",
      "2:11 missing-bracket",
    ],
  );
});

test("what cannot be mended without loss is an error", () => {
  assertRefused("", REPAIR, { code: "unexpected-end" });
  assertRefused("[1] [2]", REPAIR, { code: "trailing-content" });
  assertRefused("<html>", REPAIR, { mentions: "HTML" });
  assertRefused("{{}}", REPAIR, { index: 1 });
});

test("comments are kept, and one that is cut off is closed", () => {
  assert.equal(
    everyWay("[1 /* a", { ...PRETTY, ...REPAIR }).output,
    lines("[", "  1 /* a */", "]"),
  );
});

test("valid input is left as strict mode leaves it", () => {
  check(anyValue, (value) => {
    const text = JSON.stringify(value, null, 1).replaceAll("\n", "\n\n");
    assert.deepEqual(everyWay(text, { ...PRETTY, ...REPAIR }), {
      output: format(text, PRETTY),
      repairs: [],
    });
  });
});

test("every prefix of a valid document repairs to valid JSON, even inside a character", () => {
  check(anyValue, (value) => {
    const bytes = Buffer.from(JSON.stringify(value, null, 1)).subarray(0, 300);
    for (let length = 1; length <= bytes.length; length++) {
      assert.doesNotThrow(() => JSON.parse(format(bytes.subarray(0, length), REPAIR)));
    }
  });
});

test("a guess says so, and other repairs do not", () => {
  const guesses = (input) => everyWay(input, REPAIR).repairs.map(({ guess }) => guess);
  assert.deepEqual([guesses('["a 9" nail"]'), guesses('["a" "b"]')], [[true], [undefined]]);
});

test("damage is found in a string of any length", () => {
  const long = "lorem ipsum ".repeat(9000);
  const { output } = everyWay(`{"a": "${long}9" nail", "b": 1}`, REPAIR, [5000]);
  assert.ok(JSON.parse(output).a === `${long}9" nail`);
});

test("records that are damaged once are restored, and hardly ever wrongly", () => {
  const require = createRequire(import.meta.url);
  const random = new Random(1);
  const counts = { restored: 0, refused: 0, wrong: 0 };
  for (const name of ["express", "eslint", "mime-db", "typescript", "json5", "fastify"]) {
    const record = require(`../../node_modules/${name}/package.json`);
    for (const damage of Object.values(DAMAGE)) {
      for (const indent of [0, 2, 0, 2]) {
        const { damaged, value } = damage(JSON.stringify(record, null, indent), (limit) =>
          random.below(limit),
        );
        const { output, error } = everyWay(damaged, REPAIR, [1 + random.below(300)]);
        counts[
          error ? "refused" : isDeepStrictEqual(JSON.parse(output), value) ? "restored" : "wrong"
        ]++;
      }
    }
  }
  assert.ok(counts.restored >= 240 * 0.95 && counts.wrong <= 240 * 0.01, JSON.stringify(counts));
});
