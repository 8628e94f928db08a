import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { COMPACT, format, MINI, PRETTY, WIDE } from "../../src/index.js";
import { withoutAnsi, withoutHtml } from "../support/oracles.js";
import { asciiValue, check } from "../support/property.js";
import { output } from "../support/run.js";

const KEEP = { syntax: "jsonc", comments: "keep" };

test("with the colour undone, the text is the plain output", () => {
  check(asciiValue, fc.constantFrom(MINI, PRETTY, COMPACT, WIDE), (value, preset) => {
    const text = JSON.stringify(value);
    const options = { ...preset, width: preset.width && 30 };
    assert.equal(withoutAnsi(format(text, { ...options, color: "ansi" })), format(text, options));
    assert.equal(withoutHtml(format(text, { ...options, color: "html" })), format(text, options));
  });
});

test("HTML has a class for each kind of text, and all input is escaped", () => {
  const span = (name, text) => `<span class="json-${name}">${text}</span>`;
  assert.equal(
    output(`{"<k>":["'&",1,null/*</b>*/]}`, { ...KEEP, color: "html" }),
    `{${span("key", "&quot;&lt;k&gt;&quot;")}:[${span("string", "&quot;&#39;&amp;&quot;")},` +
      `${span("number", "1")},${span("keyword", "null")}${span("comment", "/*&lt;/b&gt;*/")}]}`,
  );
  assert.equal(
    output("<i>\n", { documents: "lines", invalidLines: "keep", color: "html" }),
    "&lt;i&gt;\n",
  );
});

test("each kind of text has an ANSI colour of its own", () => {
  const colors = output('{"k":["s",1,null/**/]}', { ...KEEP, color: "ansi" }).match(/\[[1-9]\d*m/g);
  assert.equal(new Set(colors).size, 5);
});

test("control characters of the input never reach a terminal raw", () => {
  const ansi = (input, options) => withoutAnsi(output(input, { ...options, color: "ansi" }));
  assert.equal(ansi('["\x9b\x7f"/*\x1b[2J\r*/]', KEEP), '["\\u009b\\u007f"/*\\u001b[2J\\u000d*/]');
  const keptLines = { documents: "lines", invalidLines: "keep" };
  assert.equal(
    ansi(Buffer.from("\x1b]0;x\x07\x9b\n", "latin1"), keptLines),
    "\\u001b]0;x\\u0007\\x9b\n",
  );
});
