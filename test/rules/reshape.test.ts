import assert from "node:assert/strict";
import { test } from "node:test";
import { get, reshape } from "../../src/rules/index.js";
import { output } from "../support/run.js";

const RECORD =
  '{"who":{"name":"Ada","at":{"lat":1.50}},"ops":{"id":9007199254740995},"tags":["x","y"],"no":null}';

const reshaped = (shape, variables) =>
  output(RECORD, { rules: [{ path: "", rewrite: reshape(shape, variables) }] });

const SHAPES = [
  [
    "look-ups keep type and text",
    { n: "who.name", geo: { lat: "who.at.lat" }, t: "tags.1", z: "no" },
    '{"n":"Ada","geo":{"lat":1.50},"t":"y","z":null}',
  ],
  [
    "a missing value omits its member",
    { a: "who.age", b: "no.such", c: "constructor", d: "tags.length" },
    "{}",
  ],
  [
    "variables",
    { title: "!$1 rules, for $9", id: "$2.id", $2: "!k" },
    '{"title":"Ops rules, for $9","id":9007199254740995,"ops":"k"}',
  ],
  ["a key that is looked up", { "!who.name": "tags" }, '{"Ada":["x","y"]}'],
  [
    "a key that finds no string",
    { "!host": "10.0.0.1", "!ops": "who.name" },
    '{"host":"10.0.0.1","ops":"who.name"}',
  ],
  [
    "arrays and other literals",
    { list: ["tags.0", "gone", 3], on: true },
    '{"list":["x",null,3],"on":true}',
  ],
  ["__proto__", JSON.parse('{"__proto__":"who.name"}'), '{"__proto__":"Ada"}'],
];

for (const [name, shape, expected] of SHAPES) {
  test(`reshape: ${name}`, () => assert.equal(reshaped(shape, ["Ops", "ops"]), expected));
}

test("a bad map is a TypeError", () => assert.throws(() => reshape([]), TypeError));

test("get is null-safe and sees own properties only", () => {
  const value = { a: { b: [0, { "c.d": false }] }, n: null };
  assert.equal(get("a.b.0", value), 0);
  assert.equal(get(["a", "b", 1, "c.d"], value), false);
  for (const path of ["n.x", "x.y", "toString", "a.__proto__"]) {
    assert.equal(get(path, value), undefined);
  }
  assert.equal(get("a", undefined), undefined);
});

test("a plain object is mapped to a plain object", () => {
  const at = new Date(0);
  assert.deepEqual(
    reshape({ who: "user.name", at: "at", no: "x.y", list: ["!$1", "x"] }, ["v"])({
      user: { name: "Ada" },
      at,
    }),
    { who: "Ada", at, list: ["v", null] },
  );
});
