import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { run, shell, start } from "../support/command.js";
import { folderWith, until } from "../support/folder.js";
import { withoutAnsi } from "../support/oracles.js";
import { lines } from "../support/run.js";

const JSON_FMT = createRequire(import.meta.url).resolve("json-fmt/bin/json-fmt-cli.js");

test("json-fmt's flags give json-fmt's output, in every spelling", () => {
  const input = '{"a":[1,2e3,{}],"b":{"c":[]}}';
  const spellings = [
    "-ia -io -i tab -nl crlf -cf -sc",
    "-sa -so -sac -sbc -ue",
    "--prettify --indent 3 --comma_first --space_before_colon --uppercase_exponential",
    "--indent_object --spaced_array --space_after_comma --newline |",
  ];
  for (const args of spellings.map((line) => line.split(" "))) {
    const expected = execFileSync(process.execPath, [JSON_FMT, ...args], {
      input,
      encoding: "utf8",
    });
    assert.equal(run([...args, "--no-final-newline"], { input }).stdout, expected);
    assert.equal(
      run([...args.map((arg) => arg.replaceAll("_", "-")), "--no-final-newline"], { input }).stdout,
      expected,
    );
  }
});

const RUNS = [
  [[], "[ 1, 2 ]", "[1,2]\n"],
  [["-p", "-"], "[1]", "[\n  1\n]\n"],
  [["--pretty", "--mini"], "[ 1 ]", "[1]\n"],
  [["--width=9", "--pack-numbers"], "[10,20,30]", "[\n  10, 20,\n  30\n]\n"],
  [["--wide"], "[1,2]", "[ 1, 2 ]\n"],
  [["--jsonc", "--keep-comments", "--comment-line", "--"], "[1, -- c\n2,]", "[1,-- c\n2]\n"],
  [["--lines", "--select", "/a"], '{"a":1}\n{"a":2}\n', "1\n2\n"],
  [["-S"], '{"b":1,"a":2}', '{"a":2,"b":1}\n'],
  [["--encoding", "windows-1252"], Buffer.from([0x22, 0x80, 0x22]), '"€"\n'],
  [["--color=html"], "1", '<span class="json-number">1</span>\n'],
];

for (const [args, input, stdout] of RUNS) {
  test(`json-reflow ${args.join(" ")}`, () => {
    const result = run(args, { input });
    assert.deepEqual([result.status, result.stdout, result.stderr], [0, stdout, ""]);
  });
}

test("an error has its place, an excerpt and a caret, and names flags", (t) => {
  const { root: cwd } = folderWith(t, { "a.json": '{\n\t"山": 1, // c\x1b\n}' });
  const { status, stdout, stderr } = run(["a.json"], { cwd });
  const message =
    'a.json:2:10: Unexpected "/", expected a key in double quotes; a comment needs --jsonc';
  assert.deepEqual(
    [status, stdout, stderr],
    [1, "", lines(message, '   "山": 1, // c\\u001b', "            ^", "")],
  );
});

test("the excerpt of a very long line is short", () => {
  const { stderr } = run([], { input: `[${"1,".repeat(2e6)}x${",1".repeat(2e6)}]` });
  const [message, excerpt, caret] = stderr.split("\n");
  assert.match(message, /^<stdin>:1:4000002: /);
  assert.ok(excerpt.length < 90);
  assert.equal(excerpt[caret.indexOf("^")], "x");
});

test("bad usage and unreadable files exit with 2", () => {
  const mistakes = [
    [["--prety"], /--prety.*--pretty/],
    [["--width", "wide"], /--width takes a number/],
    [["--indent"], /needs a value/],
    [["--select", "a"], /bad path/],
    [["--encoding", "klingon"], /klingon/],
    [["--template", "{a"], /index 0/],
    [["--check", "--write", "x"], /cannot be used with/],
    [["no-such.json"], /no-such\.json: no such file/],
  ];
  for (const [args, message] of mistakes) {
    const { status, stderr } = run(args, { input: "1" });
    assert.equal(status, 2, args.join(" "));
    assert.match(stderr, message);
  }
});

test("--help has examples, and --version is the package's", () => {
  assert.match(run(["--help"]).stdout, /^Usage: .*Examples:.*--sort-keys/s);
  assert.equal(
    run(["--version"]).stdout,
    `${createRequire(import.meta.url)("../../package.json").version}\n`,
  );
});

test("the syntax goes by the file's name, unless a flag says otherwise", (t) => {
  const names = [
    "a.jsonc",
    "tsconfig.build.json",
    ".vscode/launch.json",
    "x.code-workspace",
    ".eslintrc.json",
  ];
  const files = {
    ...Object.fromEntries(names.map((name) => [name, "[1,] // c"])),
    "b.ndjson.gz": gzipSync("[ 2 ]\n3\n"),
  };
  const { root: cwd } = folderWith(t, files);
  assert.equal(run(Object.keys(files), { cwd }).stdout, `${"[1]\n".repeat(5)}[2]\n3\n`);
  assert.equal(run(["--json", "a.jsonc"], { cwd }).status, 1);
});

test("a damaged gzip file is trouble, not invalid JSON", (t) => {
  const { root: cwd } = folderWith(t, { "a.json.gz": gzipSync("[1]").subarray(0, 15) });
  const { status, stderr } = run(["a.json.gz"], { cwd });
  assert.deepEqual([status, /a\.json\.gz: .*gzip/.test(stderr)], [2, true]);
});

test("repairs go to standard error, summarised after twenty", () => {
  const { status, stdout, stderr } = run(["--repair"], { input: `[${"1 ".repeat(26)}]` });
  const messages = stderr.trimEnd().split("\n");
  assert.deepEqual([status, stdout], [0, `[${Array(26).fill(1)}]\n`]);
  assert.deepEqual(
    [messages.length, messages[0], messages[20]],
    [21, "<stdin>:1:4: Added a missing comma", "<stdin>: and 5 more, 25 in all"],
  );
});

test("the lines before a bad one are written", () => {
  const { status, stdout } = run(["--lines"], { input: "[ 1 ]\n[ 2, x ]\n" });
  assert.deepEqual([status, stdout], [1, "[1]\n"]);
});

test("what an output encoding lacks is escaped in a string, and an error elsewhere", () => {
  const args = ["--jsonc", "--keep-comments", "--output-encoding", "latin1"];
  assert.equal(
    run(args, { input: '{"é€":"😀"}' }).bytes.toString("latin1"),
    '{"é\\u20ac":"\\ud83d\\ude00"}\n',
  );
  const { status, stderr } = run(args, { input: "1 // €" });
  assert.deepEqual(
    [status, stderr],
    [1, '<stdin>:1:3: latin1 has no "€", which only a string can escape\n'],
  );
  assert.equal(
    run(["--output-encoding", "utf-16"], { input: "1" }).bytes.toString("hex"),
    "fffe31000a00",
  );
});

test("colour follows the flag, then the environment", () => {
  const colored = (args, env) => run(args, { input: "1", env }).stdout !== "1\n";
  assert.deepEqual(
    [
      colored([], {}),
      colored([], { FORCE_COLOR: "1" }),
      colored([], { FORCE_COLOR: "0" }),
      colored(["--color"], { NO_COLOR: "1" }),
      colored(["--color=never"], { FORCE_COLOR: "1" }),
    ],
    [false, true, false, true, false],
  );
  assert.equal(withoutAnsi(run(["--color"], { input: "1" }).stdout), "1\n");
});

test("rules, maps and the settings organiser", (t) => {
  const { root: cwd } = folderWith(t, {
    "rules.jsonc": '[{ "path": "/*", "layout": "inline" }, // c\n]',
    "map.json": '{ "n": "$1.id", "by": "!$2" }',
    "settings.json": '{\n    "b": [\n        1\n    ], // c\n    "a": 2\n}',
  });
  const input = '[{"x":{"id":1.0}}]';
  assert.equal(
    run(["-p", "--rules", "rules.jsonc"], { cwd, input }).stdout,
    '[\n  {"x": {"id": 1.0}}\n]\n',
  );
  assert.equal(
    run(["--select", "/*", "--map", "map.json", "--var", "x", "--var", "me"], { cwd, input })
      .stdout,
    '{"n":1.0,"by":"me"}\n',
  );
  assert.equal(
    run(["--vscode-settings", "settings.json"], { cwd }).stdout,
    '{\n    "a": 2,\n    "b": [\n        1\n    ] // c\n}\n',
  );
});

test("a template keeps every digit, and a value cannot forge a line", () => {
  const input =
    '{"t":"2031-02-03T04:05:06Z","n":9007199254740995,"m":"a\\nb\\u001b","o":{"2":1.50,"1":[]}}\n{"t":0,"n":1E2,"m":null}';
  const args = [
    "--lines",
    "--time-zone",
    "UTC",
    "--template",
    "{t:HH:mm:ss} {n} {n:#,##0.0} {m,-5}|{?o:json}",
  ];
  const expected =
    '04:05:06 9007199254740995 9,007,199,254,740,995.0 a\\nb\\u001b|{"2":1.50,"1":[]}\n00:00:00 1E2 100.0 null |\n';
  assert.equal(run(args, { input }).stdout, expected);
  const missing = run(["--select", "/*", "--template", "- {a}"], { input: '[{"a":1},\n{}]' });
  assert.deepEqual([missing.status, missing.stdout], [1, "- 1\n"]);
  assert.match(missing.stderr, /^<stdin>:2:2: There is no "a" for \{a\} at index 2/);
});

test("each document leaves while the input is still open", async () => {
  const { child, seen } = start(["--lines", "-p"]);
  child.stdin.write("[1]\n");
  await until(() => seen.stdout === "[\n  1\n]\n");
  child.stdin.end();
  assert.deepEqual(await once(child, "close"), [0, null]);
});

test("a closed pipe ends it quietly, and a slow one gets everything", (t) => {
  const { root } = folderWith(t, { "a.json": `[${"1, ".repeat(1e6)}1]` });
  const closed = shell("json-reflow -p a.json | head -c 1; echo ${PIPESTATUS[0]}", root);
  assert.deepEqual([closed.stdout, closed.stderr], ["[0\n", ""]);
  assert.equal(Number(shell("json-reflow a.json | (sleep 0.3; wc -c)", root).stdout), 2_000_004);
});
