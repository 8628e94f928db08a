import type { ByteBuffer } from "../base/byte-buffer.js";
import { Edge } from "../base/stage.js";
import type { Settings } from "../settings/settings.js";

/** What a bracket in the middle of some text starts. */
export const enum Candidate {
  Text,
  JSON,
  /** An array such as `[1]`, which is JSON only if it is valid and has its lines to itself. */
  Tentative,
  /** It takes more input to tell. */
  Unknown,
}

/** Matches up to where the answer is plain, or else as far as the text could be such a start. */
function pattern(quoted: string, key: string, comment: string): RegExp {
  const literal = "(?:-?\\d[\\d.eE+-]*|true|false|null)";
  const object = `\\{\\s*(?:\\}|${comment}|(?:${key})\\s*:)`;
  const nested = `\\[[\\s[]*(?:${object}|${quoted}|${comment}|\\[\\s*(?:\\]|${literal}\\s*[,\\]]))`;
  return new RegExp(`^(?:${object}|${nested}|(\\[\\s*(?:\\]|${literal}\\s*[,\\]])))`);
}

const STRING = '"(?:[^"\\\\\\n]|\\\\.)*"';
const COMMENT = "/[/*]";
const LENIENT = /* @__PURE__ */ pattern(
  "[\"']",
  `${STRING}|'[^'\\n]*'|[\\w$\\x80-\\uffff-]+`,
  COMMENT,
);
const STARTS = {
  json: /* @__PURE__ */ pattern('"', STRING, "(?!)"),
  jsonc: /* @__PURE__ */ pattern('"', STRING, COMMENT),
  loose: LENIENT,
  repair: LENIENT,
};

/** Text that more input could still make one of those starts. */
const UNFINISHED =
  /^[\s[]*(?:\/|-?[\d.eE+-]*\s*|[tfn][a-z]{0,4}\s*|\{\s*(?:\/|"(?:[^"\\\n]|\\.)*["\\]?\s*|'[^'\n]*'?\s*|[\w$\x80-\uffff-]*\s*))$/;

/** The distances looked ahead in turn. What is undecided after the last is taken for JSON. */
const REACHES = [32, 1024];

/** Tells what the bracket at `at` starts. */
export function candidateAt(
  input: ByteBuffer,
  at: number,
  end: number,
  edge: Edge,
  syntax: Settings["syntax"],
): Candidate {
  for (const reach of REACHES) {
    const stop = Math.min(end, at + reach);
    const text = String.fromCharCode.apply(
      null,
      input.bytes.subarray(at, stop) as unknown as number[],
    );
    const start = STARTS[syntax].exec(text);
    if (start) return start[1] ? Candidate.Tentative : Candidate.JSON;
    if (!UNFINISHED.test(text)) return Candidate.Text;
    if (stop < at + reach) return edge === Edge.Open ? Candidate.Unknown : Candidate.Text;
  }
  return Candidate.JSON;
}
