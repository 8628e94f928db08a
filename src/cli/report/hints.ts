// The library advises by the one character at the fault. Here the text is at hand, so advice is tried.
import { JSONError } from "../../api/errors.js";
import type { Options, Repair } from "../../api/options.js";
import { withoutAdvice } from "../../node/guard.js";
import { compile } from "../../pipeline/all-parts.js";
import { Engine } from "../../pipeline/engine.js";
import type { Settings } from "../../settings/settings.js";
import type { Source } from "../files/source.js";

const MAX_TRIED = 64 * 1024;

const OTHER_ADVICE: readonly [Options, string][] = [
  [
    { documents: "embedded" },
    "JSON inside other text needs --embedded, or --extract for the JSON alone",
  ],
  [
    { documents: "embedded", syntax: "repair" },
    "broken JSON inside other text needs --extract --repair",
  ],
];

/** The error's message, with advice only if following it would get through the start of the input. */
export function withTriedAdvice(
  error: JSONError,
  settings: Settings,
  { head, isWhole }: Source,
): string {
  const { message, index } = error;
  const isAboutSyntax = !/^(too-|no-match|invalid-encoding|duplicate-key)/.test(error.code);
  const advice = /; (.*)(?= \(line)/.exec(message)?.[1];
  const named = [...(advice ?? "").matchAll(/(syntax|documents): "(\w+)"/g)];
  const isBeyond = index * 4 >= MAX_TRIED || (!isWhole && index >= head.length);
  if (
    !isAboutSyntax ||
    isBeyond ||
    (advice && named.length === 0) ||
    advice?.includes("commentSyntax")
  ) {
    return message;
  }

  const { syntax, documents, encoding, commentSyntax } = settings;
  const works = (change: Options): boolean =>
    getsThrough(head.subarray(0, MAX_TRIED), isWhole && head.length <= MAX_TRIED, {
      syntax,
      documents,
      encoding,
      commentSyntax,
      ...change,
    });
  const isFloat = /^(NaN|Infinity)\b/.test(
    Buffer.from(head.subarray(0, MAX_TRIED))
      .toString()
      .slice(index, index + 9),
  );
  if (isFloat && works({ syntax: "loose" })) {
    return advising(message, "--loose keeps NaN and Infinity as they are");
  }
  const change = named[0] && ({ [named[0][1]]: named[0][2] } as Options);
  // Repair would make the prefix of a log a string, and find the rest to be too much.
  if (change && change.documents !== "embedded" && works(change)) return message;
  const mayBeInText =
    documents !== "embedded" &&
    /^\s*[^\s{]/.test(Buffer.from(head.subarray(0, 256)).toString("latin1"));
  const better =
    mayBeInText || change?.documents === "embedded"
      ? OTHER_ADVICE.find(([options]) => works(options))
      : undefined;
  if (better) return advising(message, better[1]);
  const mayRepair =
    syntax !== "repair" && change?.documents !== "embedded" && works({ syntax: "repair" });
  return mayRepair ? advising(message, "--repair may fix it") : withoutAdvice(message);
}

function advising(message: string, advice: string): string {
  return withoutAdvice(message).replace(/(?= \(line \d+, column \d+\)$)/, `; ${advice}`);
}

function getsThrough(text: Uint8Array, isWhole: boolean, options: Options): boolean {
  let skipped = false;
  const isForgiven = (code: string): boolean =>
    !isWhole && (code === "unexpected-end" || code === "invalid-encoding");
  const onRepair = ({ code, message }: Repair): boolean =>
    (skipped ||= message.startsWith("Skipped") && !isForgiven(code));
  const engine = new Engine(
    compile({ ...options, surroundingText: "strip", wasm: false, onRepair }),
  );
  try {
    engine.write(text, true);
    engine.run();
  } catch (error) {
    if (error instanceof JSONError) return isForgiven(error.code);
    throw error;
  }
  return !skipped && (options.documents !== "embedded" || engine.output.ready > 0);
}
