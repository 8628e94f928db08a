import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { format, JSONFormatter, MINI, PRETTY } from "../../src/index.js";
import { everyWay, outcome } from "../support/run.js";

/** Runs `body` in a new process, after `setUp` and with the built package as `reflow`. */
function inNewProcess(flags, setUp, body) {
  const script = `${setUp}; const reflow = require("json-reflow"); process.stdout.write(String(${body}))`;
  return execFileSync(process.execPath, [...flags, "-e", script], {
    encoding: "utf8",
    stdio: "pipe",
  });
}

test("the kernel is compiled once, on first use, and never with wasm: false", () => {
  const count = `let made = 0;
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, { construct: (type, args) => ((made += 1), new type(...args)) })`;
  const steps = `[made, (reflow.format("[1]", { wasm: false }), made), (reflow.format("[1]"), reflow.format("[2]"), made)]`;
  assert.equal(inNewProcess([], count, steps), "0,0,1");
});

test("without WebAssembly the result is the same", () => {
  assert.equal(inNewProcess(["--jitless"], "", `reflow.format('{ "a": [1, 2] }')`), '{"a":[1,2]}');
});

test("stale input in the window is never read as a formatter's own", () => {
  const whole =
    '[1,22,333,4444,55555,"secret\\u0041",{"key":true},-1.5e10,1,2,3,4,5,6,7,8,9,false]';
  for (let length = 1; length < whole.length; length++) {
    format(whole);
    const prefix = whole.slice(0, length);
    // All but an unfinished number, keyword or escape has left.
    const finished = prefix.replace(
      /(?<=[,:[])(-[\d.e]*|\d+|t(ru?)?|f(a(ls?)?)?)$|\\(u\d{0,3})?$/,
      "",
    );
    assert.equal(new JSONFormatter().append(prefix).flush(), finished);
    format(whole);
    assert.equal(outcome([prefix]).error.index, length);
  }
});

test("every kind of token may straddle the edge of a window", () => {
  const tail = '"a\\u00e9é😀", -12.5e+3, false, {"key": [1,2,3,4,5,6,7,8,9,10,11]}]';
  for (let shift = 0; shift < 120; shift++) {
    const input = Buffer.from(`[${" ".repeat(65 * 1024 - shift)}${tail}`);
    assert.equal(format(input), `[${tail.replaceAll(" ", "")}`);
  }
});

test("output longer than the kernel's window comes out whole", () => {
  const value = Array.from({ length: 30 }).reduce((inner) => [inner], Array(20_000).fill(7));
  assert.ok(
    everyWay(JSON.stringify(value), PRETTY, [9999]).output === JSON.stringify(value, null, 2),
  );
});

test("a callback may format something else, even something invalid", () => {
  const inner = [];
  const onRepair = () => {
    inner.push(format('{"other":[1,2]}', PRETTY));
    assert.throws(() => format("[oops", MINI));
  };
  assert.equal(
    format("[ [1, 2] [3, 4], {a: 5}, [6, 7] ]", { syntax: "repair", onRepair }),
    '[[1,2],[3,4],{"a":5},[6,7]]',
  );
  assert.deepEqual(inner, Array(2).fill(JSON.stringify({ other: [1, 2] }, null, 2)));
});

test("a callback that throws leaves the kernel usable", () => {
  const failure = new Error("mine");
  const onRepair = () => {
    throw failure;
  };
  assert.throws(() => format("[1 2]", { syntax: "repair", onRepair }), failure);
  assert.equal(format("[ 1, [ 2 ] ]"), "[1,[2]]");
});
