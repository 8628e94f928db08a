import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { inspect } from "../../src/values/index.js";
import { withoutAnsi } from "../support/oracles.js";
import { lines } from "../support/run.js";

/** Made from source text, which no compiler has been at, and in another realm. */
const evaluate = (source) => runInNewContext(`(${source})`);

const SAMPLE = `{ name: "Io", none: [], bare: {}, ranks: { 1: "a", "two words": 2 },
  kinds: [undefined, null, function (p, q) {}, (p, q) => {}, NaN, -Infinity, true] }`;

const ANNOTATED = [
  "{",
  '    name: "Io", : string',
  "    none: [], : array",
  "    bare: {}, : object",
  "    ranks: {",
  '        1: "a", : string',
  '        "two words": 2 : number',
  "    }, : object",
  "    kinds: [",
  "        undefined, : undefined",
  "        null, : null",
  "        function (p, q) { ... }, : function",
  "        (p, q) => { ... }, : function",
  "        NaN, : nan",
  "        -Infinity, : number",
  "        true : boolean",
  "    ] : array",
  "} : object",
];

test("writes a value as indented text, with or without annotations", () => {
  assert.equal(inspect(evaluate(SAMPLE), { annotate: ({ type }) => type }), lines(...ANNOTATED));
  assert.equal(inspect(evaluate(SAMPLE)), lines(...ANNOTATED).replace(/ : \w+/g, ""));
});

test("annotate can build an index of lines", () => {
  const seen = [];
  inspect(
    { a: "x", b: [1] },
    { annotate: ({ line, path, value }) => void seen.push([line, path, value]) },
  );
  assert.deepEqual(seen, [
    [1, ["a"], "x"],
    [3, ["b", 0], 1],
    [4, ["b"], [1]],
    [5, [], { a: "x", b: [1] }],
  ]);
});

const LOOKS = [
  [
    'new Map([["k", 1], [{ a: 1 }, new Set([2n])]])',
    'Map(2) { "k" => 1, { a: 1 } => Set(1) [ 2n ] }',
  ],
  [
    "[new Date(0), new Date(NaN), /a\\/b/gi, -0, Symbol('s')]",
    "[ 1970-01-01T00:00:00.000Z, Invalid Date, /a\\/b/gi, -0, Symbol(s) ]",
  ],
  ["new Int16Array([1, -2])", "Int16Array(2) [ 1, -2 ]"],
  ["new (class Point { x = 1 })()", "Point { x: 1 }"],
  ["[1, , , 4, ,]", "[ 1, <2 empty>, 4, <1 empty> ]"],
  [
    "{ [Symbol('s')]: new String('x'), ['__proto__']: Object.create(null) }",
    '{ __proto__: {}, [Symbol(s)]: [String: "x"] }',
  ],
  [
    "[async function named(a = '){', { b }) {}, x => x, class A extends Map {}]",
    "[ async function named(a = '){', { b }) { ... }, x => { ... }, class A extends Map { ... } ]",
  ],
  ["(() => { const a = { b: [] }; a.b.push(a); return a })()", "{ b: [ [Circular] ] }"],
  ["new RangeError('two\\nlines')", "[RangeError: two\\nlines]"],
  ["Object.assign(new Error('no'), { code: 7 })", "[Error: no] { code: 7 }"],
];

for (const [source, expected] of LOOKS) {
  test(expected, () => assert.equal(inspect(evaluate(source), { width: 200 }), expected));
}

test("no getter is ever run", () => {
  const trap = { get: () => assert.fail("a getter ran"), enumerable: true };
  const trapped = (target, ...keys) =>
    Object.defineProperties(target, Object.fromEntries(keys.map((key) => [key, trap])));
  const value = [
    trapped({}, "a", "constructor", "toJSON"),
    trapped([], 0),
    trapped(new Map(), "size", Symbol.iterator),
    trapped(new Error(), "message"),
    trapped(/x/, "flags"),
    Object.create(trapped({}, Symbol.toStringTag)),
  ];
  assert.equal(
    inspect(value, { width: 200 }),
    "[ { a: [Getter], constructor: [Getter], toJSON: [Getter] }, [ [Getter] ], Map(0) {}, [Error], /x/, {} ]",
  );
});

test("depth, width, indent and color", () => {
  const value = { a: { b: [1] }, set: new Set([1, 2]) };
  assert.equal(
    inspect(value, { depth: 1, width: 22, indent: 2 }),
    lines("{", "  a: { b: [Array] },", "  set: Set(2) [ 1, 2 ]", "}"),
  );
  assert.match(inspect(value, { width: 21, indent: 2 }), /Set\(2\) \[\n/);
  assert.notEqual(inspect(value, { color: "ansi" }), inspect(value));
  assert.equal(withoutAnsi(inspect(value, { color: true })), inspect(value));
  assert.doesNotMatch(
    inspect(new Map([["<b>", new Error("<i>")]]), { color: "html", annotate: () => "<u>" }),
    /<[biu]>/,
  );
});

test("keys that lead to each other do not recurse", () => {
  const map = new Map();
  map.set({ map }, map).set(map, 1);
  assert.equal(
    inspect(map, { width: 200 }),
    "Map(2) { { map: [Map(2)] } => [Circular], [Circular] => 1 }",
  );
});
