// Each target makes one case from a `Random`, and throws if the product breaks a promise on it.
// It first puts the case in `seen`, to be shown with a failure.
import assert from "node:assert/strict";
import { isUtf8 } from "node:buffer";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import iconv from "iconv-lite";
import JSON5 from "json5";
import { formatResponse } from "../../src/http/index.js";
import { format, JSONError, parse, PRETTIER } from "../../src/index.js";
import { createFormatStream } from "../../src/node/index.js";
import { compile } from "../../src/pipeline/all-parts.js";
import { template, TimeSpan } from "../../src/values/index.js";
import { DAMAGE } from "../../bench/damage.js";
import * as oracle from "../support/oracles.js";
import { cut, everyWay } from "../support/run.js";
import * as make from "./generate.js";

function run(random, seen, input, options) {
  const sizes = make.chunkSizes(random, input.length);
  Object.assign(seen, { input, options, sizes });
  return everyWay(input, options, sizes);
}

function assertPlace(text, error) {
  const { line, column } = error;
  assert.deepEqual({ line, column }, oracle.placeOf(text.replace(/^\ufeff/, ""), error.index));
}

function strict(random, seen) {
  const valid = make.document(random);
  const text = random.oneIn(3) ? valid : make.mutateText(random, valid);
  const bytes = random.oneIn(3) ? make.mutateBytes(random, text) : Buffer.from(text);
  const { output, error } = run(random, seen, bytes, { ...make.layout(random), encoding: "utf-8" });
  if (bytes[0] >= 0xfe || bytes[0] === 0) return; // it may have become a byte order mark
  const decoded = bytes.toString().replace(/^\ufeff/, "");
  assert.equal(!error, isUtf8(bytes) && oracle.isJSON(decoded));
  if (error) assertPlace(bytes.toString(), error);
  else assert.equal(oracle.minified(output), oracle.minified(decoded));
}

/** The command gives a small file to the kernel alone, without an engine. */
function smallInput(random, seen) {
  const valid = make.document(random, { jsonc: random.oneIn(4) });
  const text = random.oneIn(4) ? make.mutateText(random, valid) : valid;
  const input = random.oneIn(8) ? make.mutateBytes(random, text) : Buffer.from(text);
  const options = {
    ...(random.oneIn(2) ? { ...PRETTIER, width: 1 + random.below(60) } : make.layout(random)),
    syntax: random.pick(["json", "jsonc", "repair"]),
    sortKeys: random.oneIn(3),
    finalNewline: random.oneIn(2),
    maxDepth: random.pick([2, 100]),
  };
  Object.assign(seen, { input, options });
  const output = compile(options).formatSmallInput?.(input);
  if (output) {
    assert.equal(Buffer.from(output).toString(), format(input, { ...options, wasm: false }));
  }
}

function comments(random, seen) {
  const text = make.document(random, { jsonc: true });
  const options = {
    ...make.layout(random),
    syntax: "jsonc",
    comments: "keep",
    trailingComma: random.oneIn(4),
  };
  if (random.oneIn(3)) options.rules = make.layoutRules(random);
  const { output, error } = run(random, seen, text, options);
  assert.equal(error, undefined);
  assert.equal(oracle.minified(output), oracle.minified(text));
  assert.deepEqual(oracle.commentsOf(output), oracle.commentsOf(text));
  if (!options.rules) assert.equal(format(output, options), output, "a second run changes it");
  assert.equal(oracle.withoutHtml(format(text, { ...options, color: "html" })), output);
}

function sorting(random, seen) {
  const text = make.document(random, { jsonc: true });
  const options = { ...make.layout(random), syntax: "jsonc", comments: "keep", sortKeys: true };
  const { output } = run(random, seen, text, options);
  assert.deepEqual(JSON.parse(oracle.minified(output)), JSON.parse(oracle.minified(text)));
  assert.deepEqual(oracle.commentsOf(output).sort(), oracle.commentsOf(text).sort());
  assert.equal(oracle.minified(output).length, oracle.minified(text).length);
  assert.equal(format(output, options), output, "a second run changes it");
}

function brokenComments(random, seen) {
  const text = make.mutateText(random, make.document(random, { jsonc: true }));
  const commentSyntax = random.pick([
    {},
    { nested: true },
    { line: "#" },
    { line: "--", blockStart: "{-", blockEnd: "-}" },
  ]);
  const limits = random.pick([{}, {}, { maxDepth: 3 }, { maxBuffer: 30, sortKeys: true }]);
  const documents = random.pick(["single", "multiple"]);
  const options = { ...make.layout(random), ...limits, syntax: "jsonc", commentSyntax, documents };
  const { error } = run(random, seen, text, options);
  if (error) assertPlace(text, error);
}

function repair(random, seen) {
  const text = make.mutateText(random, make.document(random, { jsonc: random.oneIn(2) }));
  const options = {
    ...make.layout(random),
    syntax: "repair",
    encoding: "utf-8", // a zero byte at the start would make it UTF-16
    comments: random.pick(["strip", "keep"]),
  };
  if (random.oneIn(5)) options.rules = make.layoutRules(random);
  const input = random.oneIn(2) ? text : Buffer.from(text);
  const { output, error, repairs } = run(random, seen, input, options);
  if (error) {
    return assert.ok(!oracle.isJSON(text.toWellFormed()) || error.code === "invalid-escape");
  }
  JSON.parse(options.comments === "strip" ? output : oracle.minified(output));
  // Repair keeps every letter of the text, unless it reports a repair that may take some.
  const mayDrop = /literal|number|escape|call|ellipsis|fence|cut-off|hash|prefix/;
  if (!/\/[/*]/.test(text) && !repairs.some(({ code }) => mayDrop.test(code))) {
    let at = 0;
    for (const [letter] of text.matchAll(/[a-z\d]/gi)) {
      assert.ok((at = output.indexOf(letter, at) + 1) > 0, `${letter} is lost`);
    }
  }
  if (oracle.isJSON(text)) {
    assert.deepEqual([output, repairs], [format(input, { ...options, syntax: "json" }), []]);
  }
}

/** One piece of damage to a record of plain words is undone, or else refused. */
function restoring(random, seen) {
  const word = () => random.pick(["oak", "elm tree", "New York", "v2", "é"]);
  const member = (index) => [
    `k${index}`,
    random.pick([word, () => random.below(99), () => [word(), word()], () => ({ in: word() })])(),
  ];
  const record = Object.fromEntries(
    Array.from({ length: 1 + random.below(5) }, (_, index) => member(index)),
  );
  const damage = random.pick(Object.values(DAMAGE));
  const made = damage(
    JSON.stringify(record, null, random.pick([0, 2])),
    (limit) => limit && random.below(limit),
  );

  if (!made) return;
  const { output, error } = run(random, seen, made.damaged, { syntax: "repair" });
  if (error) assert.match(error.message, /Cannot repair/);
  else assert.deepEqual(JSON.parse(output), made.value);
}

function json5(random, seen) {
  const text = make.json5Document(random);
  const options = { ...make.layout(random), sortKeys: random.oneIn(4) };
  const repaired = run(random, seen, text, { ...options, syntax: "repair", comments: "strip" });
  assert.deepEqual(JSON.parse(repaired.output), JSON5.parse(text));
  const loose = run(random, seen, text, { ...options, syntax: "loose" });
  assert.deepEqual(JSON5.parse(loose.output), JSON5.parse(text));

  const broken = make.mutateText(random, text).toWellFormed();
  const { output } = run(random, seen, broken, {
    syntax: "loose",
    commentSyntax: { line: "", blockStart: "" },
  });
  const letters = (each) => each.replace(/[\s,]/g, "");
  if (output !== undefined) assert.equal(letters(output), letters(broken));
}

function embedded(random, seen) {
  const prose = [
    "web | ",
    "[INFO] ",
    "\n",
    "\r\n",
    "see [1] ",
    "{x} ",
    "[2, 3]",
    '{"a" ',
    "é",
    "[[",
    " ",
  ];
  const piece = () =>
    random.oneIn(2)
      ? random.pick(prose)
      : random.oneIn(3)
        ? make.mutateText(random, make.document(random))
        : make.document(random);
  const text = random.some(6, piece).join("").replaceAll("\ufeff", "").toWellFormed();
  const options = { ...make.layout(random), documents: "embedded" };
  const squeezed = (each) => each.replace(/[ \t\r\n]/g, "");
  assert.equal(squeezed(run(random, seen, text, options).output), squeezed(text));

  const syntax = random.pick(["json", "jsonc", "repair"]);
  const finding = {
    ...options,
    syntax,
    comments: "strip",
    surroundingText: "strip",
    maxBuffer: random.pick([50, 1e9]),
  };
  const { output } = run(random, seen, text, { ...finding, slurp: true });
  if (output && finding.maxBuffer > 50) assert.deepEqual(JSON.parse(output), parse(text, finding));
  run(random, seen, make.mutateBytes(random, text), {
    ...options,
    syntax: random.pick([syntax, "loose"]),
    encoding: "utf-8",
    color: random.pick([false, "ansi"]),
  });
}

/** Prettier's way with comments keeps them all, and the value. */
function prettier(random, seen) {
  const text = make.document(random, { jsonc: true });
  const options = {
    ...PRETTIER,
    syntax: "jsonc",
    width: 1 + random.below(80),
    trailingComma: random.oneIn(3),
    sortKeys: random.oneIn(4),
  };
  const { output } = run(random, seen, text, options);
  assert.deepEqual(JSON.parse(oracle.minified(output)), JSON.parse(oracle.minified(text)));
  assert.deepEqual(oracle.commentsOf(output).sort(), oracle.commentsOf(text).sort());
}

/** The modes that the kernel takes whole items of. `run` compares it with the TypeScript. */
function modes(random, seen) {
  const documents = random.pick(["single", "single", "multiple", "lines"]);
  const syntax = random.pick(["json", "json", "jsonc", "repair"]);
  const one = () =>
    make.document(random, {
      jsonc: syntax !== "json" && random.oneIn(2),
      oneLine: documents === "lines",
    });
  const many = () => `[${random.some(8, one).join()}]`;
  const valid =
    documents === "single" ? many() : random.some(5, random.pick([one, many])).join("\n");
  run(random, seen, Buffer.from(random.oneIn(4) ? make.mutateText(random, valid) : valid), {
    ...random.pick([make.layout(random), { ...PRETTIER, width: 10 + random.below(90) }]),
    ...{ documents, syntax, encoding: "utf-8" },
    sortKeys: random.oneIn(3),
    select: random.oneIn(2) ? make.path(random) : undefined,
    color: random.pick([false, false, "ansi"]),
    invalidLines: random.pick(["error", "skip", "keep"]),
    maxDepth: random.pick([3, 10_000, 10_000]),
  });
}

function lines(random, seen) {
  const texts = random.some(6, () => {
    const text = make.document(random, { oneLine: true });
    return random.oneIn(3) ? make.mutateText(random, text).replaceAll("\ufeff", "") : text;
  });
  const text = texts.join(random.pick(["\n", "\r\n"])).toWellFormed();
  const invalidLines = random.pick(["error", "skip", "keep"]);
  const plain = {
    documents: "lines",
    invalidLines,
    uppercaseExponential: "preserve",
    encoding: "utf-8",
  };
  if (random.oneIn(2)) {
    const syntax = random.pick(["json", "jsonc", "repair"]);
    const input = random.oneIn(2) ? make.mutateBytes(random, text) : text;
    return run(random, seen, input, {
      ...make.layout(random),
      ...plain,
      syntax,
      sortKeys: random.oneIn(5),
    });
  }
  const { output, error } = run(random, seen, text, plain);
  const filled = text.split("\n").filter((line) => /[^ \t\r]/.test(line));
  if (invalidLines === "error") return assert.equal(!error, filled.every(oracle.isJSON));
  const kept = (line) => (invalidLines === "keep" ? `${line.replace(/\r$/, "")}\n` : "");
  assert.equal(
    output,
    filled
      .map((line) => (oracle.isJSON(line) ? `${oracle.minified(line)}\n` : kept(line)))
      .join(""),
  );
}

function encodings(random, seen) {
  const text = make.document(random);
  if (random.oneIn(2)) {
    const encoding = random.pick(["windows-1252", "shift_jis", "gb18030", "euc-kr", "big5"]);
    const bytes = iconv.encode(text, encoding);
    return run(random, seen, random.oneIn(2) ? make.mutateBytes(random, bytes) : bytes, {
      encoding,
    });
  }
  const bytes = random.pick(Object.values(oracle.ENCODERS))(random.pick(["", "\ufeff"]) + text);
  if (random.oneIn(2)) return run(random, seen, make.mutateBytes(random, bytes), {});
  assert.equal(run(random, seen, bytes, {}).output, format(text));
}

function paths(random, seen) {
  const text = JSON.stringify(JSON.parse(make.document(random)));
  const select = random.oneIn(5) ? make.mutateText(random, make.path(random)) : make.path(random);
  if (!/^(\/([^~]|~[012])*)?$/.test(select)) {
    return assert.throws(() => format(text, { select }), TypeError);
  }
  const { error } = run(random, seen, text, { select });
  if (select.includes("**")) return;
  let found = [JSON.parse(text)];
  for (const key of select.split("/").slice(1)) {
    const members = found.flatMap((parent) =>
      typeof parent === "object" ? Object.entries(parent ?? {}) : [],
    );
    found = members.filter(([name]) => key === "*" || name === key).map(([, member]) => member);
  }
  if (select.split("/").includes("*")) assert.deepEqual(parse(text, { select }), found);
  else if (found.length > 0) assert.deepEqual(parse(text, { select }), found[0]);
  else assert.equal(error?.code, "no-match");
}

const KNOWN_FIELDS = [
  ["{{a}}", "{a}"],
  ["{a.b,3}", "  x"],
  ["{a.?c,-2}", "  "],
  ["{b[-1]:#,##0}", "-2,345,000,000,000,000,000,000"],
  ["{a:json}", '{"b":"x"}'],
  ["{d:r}", "Thu, 01 Jan 1970 00:00:00 +0000"],
  ["{n:x4}", "01fc"],
  ["{s:^h:mm}", "277:46"],
];

function templates(random, seen) {
  const text = (seen.input = make.template(random));
  const value = { a: { b: "x" }, b: [1, -2.345e21], d: new Date(0), n: 508, s: new TimeSpan(1e9) };
  try {
    template(text, value);
  } catch (error) {
    assert.equal(error.name, "TemplateError");
    assert.match(text[error.index], /[{}]/);
  }
  const known = random.some(6, () => random.pick(KNOWN_FIELDS));
  const render = template.compile((seen.input = known.map(([field]) => field).join(" ")), {
    timeZone: "UTC",
  });
  assert.equal(render(value), known.map(([, filled]) => filled).join(" "));
  const number = random.below(2e9) / 1000 - 1e6;
  const grouped = number.toLocaleString("en-US", {
    minimumFractionDigits: 2,
    maximumFractionDigits: 2,
    signDisplay: "negative",
  });
  assert.equal(template("{0:#,##0.00}", number), grouped);
}

async function streams(random, seen) {
  const text = make.document(random, { jsonc: true });
  const options = {
    ...make.layout(random),
    syntax: "jsonc",
    indent: 40,
    sortKeys: random.oneIn(3),
  };
  const chunks = cut(Buffer.from(text), make.chunkSizes(random, text.length + 20_000));
  Object.assign(seen, { input: text, options });
  const output = await buffer(Readable.from(chunks).pipe(createFormatStream(options)));
  assert.ok(output.toString() === format(text, options));
}

async function responses(random, seen) {
  const input = make.mutateBytes(random, make.mutateText(random, make.document(random)));
  if (input.includes("\ufeff")) return; // a byte order mark is dropped
  const options = make.layout(random);
  const sizes = make.chunkSizes(random, input.length);
  Object.assign(seen, { input, options, sizes });
  const errors = [];
  const type = random.pick(["application/json", "application/x-ndjson"]);
  const given = new Response(Readable.toWeb(Readable.from(cut(input, sizes))), {
    headers: { "content-type": type },
  });
  const response = formatResponse(given, { ...options, onError: (error) => errors.push(error) });
  const output = Buffer.from(await response.arrayBuffer());
  const withoutSpace = (bytes) => bytes.toString("latin1").replace(/[ \t\r\n]/g, "");
  assert.equal(withoutSpace(output), withoutSpace(input));
  assert.ok(errors.length <= 1 && errors.every((error) => error instanceof JSONError));
  if (type === "application/json") {
    assert.equal(oracle.isJSON(output.toString()), oracle.isJSON(input.toString()));
  }
}

export const TARGETS = {
  smallInput,
  strict,
  comments,
  sorting,
  brokenComments,
  repair,
  restoring,
  json5,
  embedded,
  prettier,
  modes,
  lines,
  encodings,
  paths,
  templates,
  streams,
  responses,
};
