import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "../support/command.js";

const EMBEDDED = [
  ["keeps the input's lines", ["--embedded"], '{"a":1}\n{"a":2}\ntext\n', "1\n2\ntext\n"],
  ["stands in the text", ["--embedded"], 'x {"a":1} y {"a":2}\n', "x 1 y 2\n"],
  ["keeps neighbours apart, and ends the last line", ["--embedded"], '{"a":1}{"a":2}', "1\n2\n"],
  [
    "gives each match a line",
    ["--embedded", "--select", "/*"],
    'x [{"a":1},{"a":2}]\n',
    "x 1\n2\n",
  ],
  [
    "keeps the text's tabs, colours and CRLF, and escapes those of a value",
    ["--embedded"],
    '\x1b[31mé {"a":"\\t"}\r\n\tat foo\r\n',
    "\x1b[31mé \\t\r\n\tat foo\r\n",
  ],
  ["passes a broken value", ["--embedded"], '{"a":1}\n{"a":x}\n{"a":2}\n', '1\n{"a":x}\n2\n'],
  ["gives extracted values a line each", ["--extract"], 'x {"a":1} y {"a":2}\n', "1\n2\n"],
];

for (const [name, args, input, expected] of EMBEDDED) {
  test(`a template for embedded JSON ${name}`, () => {
    const { status, stdout } = run([...args, "--template", "{a}"], { input });
    assert.deepEqual([status, stdout], [0, expected]);
  });
}

test("an unknown specifier is a mistake in the command, found before any output", () => {
  const { status, stdout, stderr } = run(["--template", "{t:F2}"], { input: '{"t":12.5}' });
  assert.deepEqual([status, stdout], [2, ""]);
  assert.match(stderr, /Unknown specifier in \{t:F2\}/);
});
