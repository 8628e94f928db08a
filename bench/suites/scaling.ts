// Ten times the input must take about ten times as long, whatever its shape and the mode.
import { COMPACT, JSONFormatter, type Options, PRETTIER, PRETTY, WIDE } from "json-reflow";
import { heading, ratio, table } from "../report.js";

const SIZE = 400_000;
const members = (size: number): string[] =>
  Array.from({ length: size / 12 }, (_, i) => `"${(i * 7919) % 999_983}":1`);

const SHAPES: Record<string, (size: number) => string> = {
  "long string": (size) => `["${"é\\n".repeat(size / 4)}"]`,
  "long number": (size) => `[${"7".repeat(size)}]`,
  "long key": (size) => `{"${"k".repeat(size)}":1}`,
  "combining marks": (size) => `[${`"e${"\u0301".repeat(300)}",`.repeat(size / 600)}0]`,
  "white space": (size) => `[1${" \n".repeat(size / 2)}]`,
  "long comment": (size) => `[1/*${"*".repeat(size)}*/]`,
  "many comments": (size) => `[1${"/**/".repeat(size / 4)}]`,
  "deep nesting": (size) => `${'{"a":['.repeat(size / 8)}${"]}".repeat(size / 8)}`,
  "wide object": (size) => `{${members(size)}}`,
  "bare words": (size) => `{k: ${"ab ".repeat(size / 3)}}`,
  "wrong quotes": (size) => `[${'{"k":"a "b" c"},'.repeat(size / 16)}0]`,
  "wrong brackets": (size) => `${"[".repeat(size / 2)}${"}".repeat(size / 2)}`,
  "one-byte chunks": (size) => `[${'{"a":[12.5,"é",true]},'.repeat(size / 100)}0]`,
};

const MODES: Record<string, Options> = {
  MINI: {},
  "wasm: false": { wasm: false },
  PRETTY,
  COMPACT,
  WIDE,
  PRETTIER,
  embedded: { documents: "embedded" },
  color: { color: "html" },
  sortKeys: { sortKeys: true },
  select: { select: "/**/a" },
  repair: { syntax: "repair" },
};

/** The least milliseconds of a few runs. */
function time(text: string, options: Options, chunkSize: number): number {
  const bytes = Buffer.from(text);
  const once = (): number => {
    const start = performance.now();
    const formatter = new JSONFormatter(options);
    for (let at = 0; at < bytes.length; at += chunkSize) {
      formatter.append(bytes.subarray(at, at + chunkSize)).flushBytes();
    }
    formatter.end().flushBytes();
    return performance.now() - start;
  };
  return Math.min(once(), once(), once());
}

const rows = Object.entries(SHAPES).map(([shape, make]) => {
  const syntax = /comment/.test(shape) ? "jsonc" : /words|wrong/.test(shape) ? "repair" : "json";
  const chunkSize = shape === "one-byte chunks" ? 1 : 4096;
  // Indented output grows with the square of the depth, whoever writes it.
  const modes = Object.entries(MODES).filter(
    ([mode]) => !(/deep|wrong/.test(shape) && mode === "WIDE"),
  );
  const growths = modes.map(([mode, given]) => {
    const options: Options = {
      syntax,
      ...given,
      indent: 0,
      maxDepth: Infinity,
      ...(syntax !== "json" && { syntax }),
    };
    const large = time(make(SIZE * 10), options, chunkSize);
    return { mode, growth: large / time(make(SIZE), options, chunkSize) };
  });
  growths.sort((a, b) => a.growth - b.growth);
  const worst = growths[growths.length - 1];
  return [
    shape,
    ratio(growths[growths.length >> 1].growth),
    `${ratio(worst.growth)} (${worst.mode})`,
  ];
});
heading("Time for ten times the input");
table(["Input", "Median mode", "Worst mode"], rows);
