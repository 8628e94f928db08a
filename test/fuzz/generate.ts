// Seeded makers of texts and options. Each takes a `Random`.
import { COMPACT, MINI, PRETTIER, PRETTY, TABLE, WIDE } from "../../src/index.js";

/** Prettier's layout, but with comments that stay in their order. */
const FITTED = { ...PRETTIER, commentStyle: "lines" };

export class Random {
  constructor(private state) {}

  /** From 0 up to `limit`. */
  below(limit) {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % limit;
  }

  oneIn(odds) {
    return this.below(odds) === 0;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  some(most, make) {
    return Array.from({ length: this.below(most + 1) }, make);
  }
}

const TEXT = [
  ...["a", "b", "key", " ", "0", "//", "/*", ",", "]", "'", "<b>&", "lorem ipsum dolor sit amet"],
  ...["é", "山川", "😀", "e\u0301", "👩‍👩‍👧", "\u0800", "\ud7ff", "\uffff", "\u{10ffff}", "\ufeff"],
  ...["\\n", '\\"', "\\\\", "\\/", "\\u00e9", "\\uD83D\\ude00", "\\ud800"],
];
const NUMBERS = [
  "0",
  "-0",
  "7",
  "42",
  "255",
  "-1.50",
  "0.001",
  "1e5",
  "2E-7",
  "1.5e+300",
  "9007199254740995",
];
const KEYS = ['"a"', '"b"', '"c"', '"__proto__"', '"\\u0061"', '"0"', '""'];
const SPACES = [" ", "\n", "\n  ", "\r\n\t", "\n\n", "\t", "\n" + " ".repeat(35)];
const COMMENTS = ["// c\n", '// "é\r\n', "/* c */", "/**/", "/* a\n b */", "/*/ * // */", "//\n"];

function string(random) {
  const text = random.some(4, () => random.pick(TEXT)).join("");
  return `"${text.repeat(random.oneIn(40) ? random.below(200) : 1)}"`;
}

function scalar(random) {
  if (random.oneIn(30)) {
    return `1${"0".repeat(random.below(random.pick([35, 300])))}${random.pick(["", ".5", "E+2"])}`;
  }
  return random.oneIn(2) ? string(random) : random.pick([...NUMBERS, "true", "false", "null"]);
}

/** @param gap Makes what stands between two tokens. */
function value(random, depth, gap, jsonc) {
  if (depth === 0 || random.oneIn(3)) return scalar(random);
  if (random.oneIn(12)) {
    return `[${random.some(40, () => random.below(random.pick([10, 300, 1e6]))).join()}]`;
  }
  const isObject = random.oneIn(2);
  const items = random.some(5, () => {
    const key = isObject
      ? `${random.oneIn(3) ? string(random) : random.pick(KEYS)}${gap()}:${gap()}`
      : "";
    return gap() + key + value(random, depth - 1, gap, jsonc) + gap();
  });
  const inside = items.join() + (jsonc && items.length > 0 && random.oneIn(4) ? "," : "") + gap();
  return isObject ? `{${inside}}` : `[${inside}]`;
}

/** A valid document. Now and then it is deep, or longer than a window. */
export function document(random, { jsonc = false, oneLine = false } = {}) {
  const density = random.pick([1000, 4, 2]);
  const gap = () => {
    if (!random.oneIn(density)) return "";
    const text = random
      .some(3, () => random.pick(jsonc && random.oneIn(3) ? COMMENTS : SPACES))
      .join("");
    return oneLine ? text.replace(/\/\/.*\r?\n|\n/g, " ").replace(/\/\*\/ \* +$/, "") : text;
  };
  let text = value(random, 4, gap, jsonc);
  if (random.oneIn(40)) {
    for (let depth = random.below(600); depth > 0; depth--) {
      text = random.oneIn(2) ? `[${text},0]` : `{"a":${text}}`;
    }
  } else if (random.oneIn(100)) {
    text = `[${`${text},`.repeat(Math.ceil(140_000 / (text.length + 1)))}0]`;
  }
  return gap() + text + gap();
}

const JSON5_SCALARS = [
  ...["0xFE", "-0x1f", "+1", ".5", "5.", "1E3", "true", "null", "''", '"it\'s"', "'a \"b\", c'"],
  ...["'it\\'s'", "'\\x41\\v\\0'", "'a\\\nb'", "'a\\\r\nb'", "'\\A\\C'", '"\\u00e9 // ]"'],
];
const JSON5_KEYS = ["a", "$b", "_c1", "é", "caf\\u00e9", "null", "'d e'", '"f:"'];

/** A document of JSON5, without the numbers that JSON lacks. */
export function json5Document(random) {
  const gap = () =>
    random.oneIn(3) ? random.pick([...SPACES, ...COMMENTS, "\u00a0", "\v", "\u2028"]) : "";
  const value = (depth) => {
    if (depth === 0 || random.oneIn(3)) return random.pick(JSON5_SCALARS);
    const isObject = random.oneIn(2);
    const key = () => (isObject ? `${random.pick(JSON5_KEYS)}${gap()}:${gap()}` : "");
    const items = random.some(4, () => gap() + key() + value(depth - 1) + gap());
    const inside = items.join() + (items.length > 0 && random.oneIn(3) ? "," : "") + gap();
    return isObject ? `{${inside}}` : `[${inside}]`;
  };
  return gap() + value(3) + gap();
}

const SPLINTERS = [
  ..."{}[],:\"'\\/*\n\r\t -+.0eE`#x\0\x1e\x1b“”’\u00a0\ufeff".split(""),
  ...[
    "true",
    "nul",
    "None",
    "NaN",
    "0x1F",
    "01",
    "\\u12",
    "\\x4",
    "```",
    "```json\n",
    "a b",
    ...["(", ")", "f(", '\\"', "\\n", "...", " + ", "# ", "{{", "}}", "\ud800"],
    "http://x",
    "//",
    "/*",
    "*/",
  ],
];

export function mutateText(random, text) {
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(text.length + 1);
    const rest = random.oneIn(8) ? "" : text.slice(at + random.below(3));
    text = text.slice(0, at) + (random.oneIn(3) ? "" : random.pick(SPLINTERS)) + rest;
  }
  return text;
}

export function mutateBytes(random, given) {
  const bytes = Buffer.from(given);
  const odd = [
    0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xe0, 0xed, 0xf0, 0xf4, 0xf5, 0xff,
  ];
  const at = random.below(bytes.length + 1);
  for (let i = random.below(3); i >= 0; i--) {
    bytes[at + i] = random.oneIn(3) ? random.below(256) : random.pick(odd);
  }
  return random.oneIn(6) ? bytes.subarray(0, random.below(bytes.length + 1)) : bytes;
}

/** Sizes of chunks, not so small that a long input takes long. */
export function chunkSizes(random, length) {
  const most = length > 20_000 ? random.pick([5000, 70_000]) : random.pick([1, 3, 20, 200]);
  return Array.from({ length: 5 }, () => 1 + random.below(most));
}

/** Options that change white space alone. */
export function layout(random) {
  const options = {
    ...random.pick([MINI, MINI, PRETTY, PRETTY, COMPACT, TABLE, WIDE, FITTED]),
    uppercaseExponential: "preserve",
  };
  const flags = [
    ...[
      "indentArray",
      "indentObject",
      "spacedArray",
      "spacedObject",
      "spaceAfterComma",
      "spaceAfterColon",
    ],
    ...["spaceBeforeColon", "commaFirst", "packNumbers", "align", "finalNewline", "blankLines"],
  ];
  for (const flag of random.some(3, () => random.pick(flags))) options[flag] = random.oneIn(2);
  if (random.oneIn(4)) options.indent = random.pick([0, 1, 4, "\t"]);
  if (random.oneIn(6)) options.newline = "\r\n";
  if (options.width) options.width = 1 + random.below(60);
  return options;
}

export function path(random) {
  return random
    .some(3, () => `/${random.pick(["a", "b", "0", "1", "*", "*", "**", "__proto__", ""])}`)
    .join("");
}

/** Rules that change white space alone. */
export function layoutRules(random) {
  return random.some(3, () => ({
    path: path(random),
    ...random.pick([{}, {}, { where: {} }, { where: { a: 7 } }]),
    ...random.pick([{}, { layout: "inline" }, { layout: "expand" }, { layout: "keep" }]),
    ...random.pick([{}, {}, { indent: 3 }, { expandEmpty: true }, { blankLineBefore: true }]),
    ...random.pick([{}, {}, { rewrite: (node) => node }, { rewrite: (node) => ({ ...node }) }]),
  }));
}

export function template(random) {
  const pieces = [
    "{",
    "}",
    "{{",
    "}}",
    "a",
    ".",
    "?",
    "[",
    "]",
    "0",
    "-1",
    ",",
    ":",
    "'",
    "#",
    "x4",
    "yyyy",
    "^d",
    "json",
    " ",
  ];
  const fields = [
    "{a}",
    "{a.?b,5}",
    "{b[-1]:#,##0.00}",
    "{0:json}",
    "{d:r}",
    "{n:x4}",
    "{s:h:mm}",
    "{b:inspect}",
  ];
  return random.some(6, () => random.pick(random.oneIn(2) ? pieces : fields)).join("");
}
