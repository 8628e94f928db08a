// The command never damages data and reports success.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, symlinkSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import zlib, { gunzipSync, gzipSync } from "node:zlib";
import * as jsonc from "jsonc-parser";
import { document, Random } from "../fuzz/generate.js";
import { CLI, run, shell } from "../support/command.js";
import { folderWith } from "../support/folder.js";

const CONFIG = ".json-reflow.json";
const COMMENTED = '{ "trailingComma": true, "rules": [{ "path": "/a", "commentBefore": "c" }] }';
const MANIFEST = '{"z":{"b":1,"a":2},"exports":{".":{"node":"n","default":"d"}}}';

// The files, the arguments, the status, and what the first file holds afterwards if it has changed.
const REWRITES = [
  [
    { "a.json": "[1,2]", [CONFIG]: '{"indent": "4", "newline": "crlf"}' },
    "-p -w a.json",
    0,
    "[\r\n    1,\r\n    2\r\n]\r\n",
  ],
  [{ "a.json": "[1,2]", [CONFIG]: '{"indent": "tab"}' }, "-p -w a.json", 0, "[\n\t1,\n\t2\n]\n"],
  [{ "a.json": "[1,2]", [CONFIG]: '{"indent": "-"}' }, "-p -w a.json", 2],
  [{ "a.json": "[1,2]", [CONFIG]: '{"indent": "-"}' }, "-p a.json -o a.json", 2],
  [{ "a.json": "[1,2]", r: '[{"path": "", "indent": "-"}]' }, "-p --rules r -w a.json", 2],
  [{ "a.json": "[1,2]" }, "-p -nl auto -w a.json", 2],
  [{ "a.json": "[1,2]" }, "-p -nl \\r\\n a.json -o a.json", 2],
  [{ "a.json": "[1,2]" }, "--color a.json -o a.json", 2],
  [{ "a.json": "[1,2]" }, "--select /* a.json -o a.json", 2],
  [{ "a.json": '["a"]' }, "--template {0[0]} a.json -o a.json", 2],
  [{ "package.json": '{"a":1}', [CONFIG]: COMMENTED }, "-p -w package.json", 0, '{\n  "a": 1\n}\n'],
  [{ "a.jsonc": '{"a":1}', [CONFIG]: COMMENTED }, "-p -w a.jsonc", 0, '{\n  // c\n  "a": 1,\n}\n'],
  [
    { "settings.json": '{"a":1,\n\n"b":2}', [CONFIG]: COMMENTED },
    "-p -w settings.json",
    0,
    '{\n  "a": 1,\n  "b": 2\n}\n',
  ],
  [{ "nx.json": "[1, // c\n\n2]" }, "-p -w nx.json", 0, "[\n  1, // c\n\n  2\n]\n"],
  [{ "i.jsonl": "[1,2]\n[3]" }, "-p i.jsonl -o i.jsonl", 0, "[1, 2]\n[3]\n"],
  [{ "i.jsonl": "[1]\r\r\n[2]\r\r\n" }, "-p -w i.jsonl", 0, "[1]\r\n[2]\r\n"],
  [{ "i.jsonl": "[1]\n[2]\n" }, "-p -nl cr -w i.jsonl", 2],
  [
    { "package.json": MANIFEST },
    "--mini -S -w package.json",
    0,
    '{"exports":{".":{"node":"n","default":"d"}},"z":{"a":2,"b":1}}\n',
  ],
  [{ "package.json": MANIFEST, ".vscode/settings.json": "{}" }, "--vscode-settings -w .", 0],
  [{ "a.json": '{"who":1}', m: '{"who": "user.name"}' }, "--mini --map m -w a.json", 2],
  [{ "a.jsonc": "[/* a\r\n b */\r\n1]" }, "-p -nl lf -w a.jsonc", 0, "[\n  /* a\n b */\n  1\n]\n"],
  [{ "a.json": '{"size": "a 9" nail"}' }, "--repair -p -w a.json", 1],
  [{ "a.json": "{a: 1,}" }, "--repair --mini -w a.json", 0, '{"a":1}\n'],
  [{ "a.json5": "{a:0xF}" }, "-p -w a.json5", 0, "{\n  a: 0xF\n}\n"],
];

for (const [files, args, status, expected] of REWRITES) {
  test(`${args} with ${Object.values(files).join(" and ").replace(/\s+/g, " ")}`, (t) => {
    const folder = folderWith(t, files);
    const [[name, original]] = Object.entries(files);
    const result = run(args.split(" "), { cwd: folder.root });
    assert.deepEqual([result.status, folder.read(name)], [status, expected ?? original]);
    assert.ok(status === 0 || result.stderr !== "");
  });
}

test("a guessed repair points to -o, which writes it", (t) => {
  const folder = folderWith(t, { "a.json": '["a 9" nail"]' });
  assert.match(run(["--repair", "-pw", "a.json"], { cwd: folder.root }).stderr, /guess.* -o/);
  assert.equal(run(["--repair", "a.json", "-o", "b.json"], { cwd: folder.root }).status, 0);
  assert.equal(folder.read("b.json"), '["a 9\\" nail"]\n');
});

test("paths are resolved as the system resolves them", (t) => {
  const folder = folderWith(t, {
    "real/sub/.keep": "",
    "real/x.json": "[ 1 ]",
    "work/x.json": "[ 2 ]",
  });
  symlinkSync("../real/sub", folder.path("work/d"));
  symlinkSync("d/../x.json", folder.path("work/link.json"));
  for (const name of ["work/link.json", "work/d/..", "work/d/../x.json", "work/d/../*.json"]) {
    writeFileSync(folder.path("real/x.json"), "[ 1 ]");
    assert.equal(run(["--mini", "-w", name], { cwd: folder.root }).status, 0);
    assert.deepEqual(
      [name, folder.read("real/x.json"), folder.read("work/x.json")],
      [name, "[1]\n", "[ 2 ]"],
    );
  }
});

test("-o writes to an open descriptor, and refuses a folder's name", (t) => {
  const folder = folderWith(t, { "a.json": "[ 1 ]" });
  for (const name of ["/dev/stdout", "/dev/fd/1"]) {
    assert.equal(run(["a.json", "-o", name], { cwd: folder.root }).stdout, "[1]\n");
    shell(`{ echo a; json-reflow a.json -o ${name}; echo b; } > log`, folder.root);
    assert.equal(folder.read("log"), "a\n[1]\nb\n");
  }
  assert.equal(run(["a.json", "-o", "new/"], { cwd: folder.root }).status, 2);
  assert.ok(!existsSync(folder.path("new")));
});

test("gzip is written as one member, and read by its bytes", (t) => {
  const text = `[${"123456,".repeat(300_000)}0]\n`;
  const folder = folderWith(t, { "a.json": text });
  run(["a.json", "-o", "a.json.gz"], { cwd: folder.root });
  const stored = folder.bytes("a.json.gz");
  assert.ok(String(zlib.inflateRawSync(stored.subarray(10))) === text);
  assert.ok(run([], { input: stored }).stdout === text);
});

test("a gzip member behind zeros is never dropped", (t) => {
  const padded = [gzipSync("[ 1 ]\n"), Buffer.alloc(9)];
  const hidden = Buffer.concat([...padded, gzipSync("[2]\n")]);
  const folder = folderWith(t, { "a.jsonl.gz": hidden, "b.jsonl.gz": Buffer.concat(padded) });
  assert.equal(run(["--mini", "-w", ...folder.list()], { cwd: folder.root }).status, 2);
  assert.deepEqual(
    [folder.bytes("a.jsonl.gz"), String(gunzipSync(folder.bytes("b.jsonl.gz")))],
    [hidden, "[1]\n"],
  );
});

test("other compressions work where Node has them, and are refused by name where not", (t) => {
  const folder = folderWith(t, { "a.json": "[ 1 ]" });
  const readers = {
    br: zlib.brotliDecompressSync,
    zst: zlib.zstdDecompressSync,
    bz2: undefined,
    xz: undefined,
  };
  for (const [extension, read] of Object.entries(readers)) {
    const name = `a.json.${extension}`;
    const { status, stderr } = run(["a.json", "-o", name], { cwd: folder.root });
    if (read) {
      assert.deepEqual(
        [String(read(folder.bytes(name))), run([name], { cwd: folder.root }).stdout],
        ["[1]\n", "[1]\n"],
      );
    } else {
      assert.deepEqual(
        [status, stderr.includes(`(.${extension})`), existsSync(folder.path(name))],
        [2, true, false],
      );
    }
  }
});

const PRINTS = [
  ['{"a":1}', "--map map", '{"b":9007199254740995,"2":1.50,"c":1}\n'],
  ['[{"item":{"item":{"name":"n"}}}]', "--map kid --select /**/item", '{"kid":"n"}\n'],
  ['"50%"', "--output-encoding cp864", '"50\\u0025"\n'],
  ['{"t":1700000000000}', "--time-zone UTC --template {t:yyyy-MM-ddTHH:00}", "2023-11-14T22:00\n"],
  ['{"a":"<b>"}', "--color=html --template <{a}>", "&lt;&lt;b&gt;&gt;\n"],
  [
    '// c\r\n{\r\n    "b": [\r\n        1],\r\n    "a": 2}',
    "--vscode-settings",
    '// c\r\n{\r\n    "a": 2,\r\n    "b": [\r\n        1]\r\n}\r\n',
  ],
  [
    '{\n  // Licence\n\n  "z": 1, "b": 2}',
    "--vscode-settings",
    '{\n  // Licence\n\n  "b": 2,\n  "z": 1\n}\n',
  ],
];

for (const [input, args, expected] of PRINTS) {
  test(`nothing changes on the way through: ${args}`, (t) => {
    const { root } = folderWith(t, {
      map: '{"b": 9007199254740995, "2": 1.50, "c": "a"}',
      kid: '{"kid": "item.name"}',
    });
    assert.equal(run(args.split(" "), { input, cwd: root }).stdout, expected);
  });
}

test("a configured indent reaches a terminal as text", (t) => {
  const { root } = folderWith(t, { "a.json": "[1]", [CONFIG]: '{"indent": "\\u001b]0;x"}' });
  const shown = execFileSync(
    "script",
    ["-qec", `"${process.execPath}" "${CLI}" -p --no-color a.json`, "/dev/null"],
    { cwd: root },
  );
  assert.equal(String(shown), "[\r\n\\u001b]0;x1\r\n]\r\n");
});

test("whatever the settings, --write leaves a file alone or keeps its data, and --check then passes", (t) => {
  const flags = [
    "-S",
    "--trailing-comma",
    "-cf",
    "-i tab",
    "-nl crlf",
    "-nl cr",
    "-nl 1",
    "--strip-comments",
    "--pack-numbers",
    "--width 30",
    "-ue",
    "--repair",
    "--no-final-newline",
  ];
  const settings = [
    { indent: "1" },
    { indent: "x" },
    { newline: "" },
    { newline: "," },
    { trailingComma: true },
    { rules: [{ path: "/*", commentBefore: "c" }] },
    { rules: [{ path: "/*", layout: "keep", indent: "0x" }] },
  ];
  const READERS = {
    json: (text) => JSON.parse(text),
    jsonl: (text) =>
      text
        .split("\n")
        .filter((line) => line.trim())
        .map((line) => JSON.parse(line)),
    jsonc(text) {
      const errors = [];
      const tree = jsonc.parseTree(text, errors, { allowTrailingComma: true });
      assert.deepEqual(errors, []);
      return jsonc.getNodeValue(tree);
    },
  };
  let written = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const files = {
      "a.json": document(random),
      "b.jsonc": document(random, { jsonc: true }),
      "c.jsonl": [1, 2].map(() => `${document(random, { oneLine: true })}\n`).join(""),
    };
    const folder = folderWith(t, {
      ...files,
      [CONFIG]: JSON.stringify(random.pick([{}, {}, ...settings])),
    });
    const style = random.pick(["--mini", "-p", "--compact", "--wide", "--prettier"]);
    const args = [
      style,
      ...random
        .some(2, () => random.pick(flags))
        .join(" ")
        .split(" ")
        .filter(Boolean),
      ...Object.keys(files),
    ];
    const { status } = run(["--write", ...args], { cwd: folder.root });
    for (const [name, text] of Object.entries(files)) {
      const read = READERS[name.split(".")[1]];
      assert.deepEqual(read(folder.read(name)), read(text), `seed ${seed}, ${name}`);
    }
    if (status !== 0) continue;
    written++;
    const { stdout, stderr } = run(["--check", ...args], { cwd: folder.root });
    assert.equal(stdout + stderr, "", `seed ${seed}`);
  }
  assert.ok(written > 20);
});
