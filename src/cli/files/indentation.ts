// How a file is indented, judged by its start.
import type { CommentSyntax } from "../../api/options.js";
import { ByteBuffer } from "../../base/byte-buffer.js";
import { Decoder } from "../../decode/decoder.js";
import { encodingNamed } from "../../decode/named-encoding.js";
import { READ_SIZE } from "../../node/descriptors.js";

/** A string, or what there is of it on its line. An apostrophe inside a word opens none. */
const STRING = /"(?:[^"\\\r\n]|\\[^])*"?|(?<![\w\\])'(?:[^'\\\r\n]|\\[^])*'/.source;

/** After this many lines that agree, no more are looked at. */
const ENOUGH_VOTES = 20;

/** An array or object that is open. */
interface Block {
  /** The indentation of the line on which it opens. */
  readonly margin: string;
  /** Whether its first item starts a line. Otherwise its other items may be aligned, not indented. */
  isBroken?: boolean;
}

/**
 * One level of the file's indentation: the most common among the items of its first indented array or
 * object. What is inside comments and strings does not count.
 */
export function detectIndent(
  head: Uint8Array,
  encoding: string | undefined,
  comments: CommentSyntax = {},
): string | undefined {
  const text = textOf(head, encoding);
  const pieces = new RegExp(`([\\r\\n][ \\t]*)|(${commentPattern(comments)})|${STRING}|\\S`, "g");
  const open: Block[] = [];
  const votes = new Map<string, number>();
  let voter: Block | undefined;
  let margin = /^[ \t]*/.exec(text)?.[0] ?? "";
  let startsLine = false;
  for (const [piece, lineStart, comment] of text.matchAll(pieces)) {
    if (lineStart) [margin, startsLine] = [lineStart.slice(1), true];
    if (lineStart || comment) continue;
    const block = open.at(-1);
    if (piece === "]" || piece === "}") {
      if (open.pop() === voter && voter) break;
    } else if (block) {
      block.isBroken ??= startsLine;
      const step = margin.startsWith(block.margin) ? margin.slice(block.margin.length) : "";
      if (startsLine && step && block.isBroken && block === (voter ??= block)) {
        votes.set(step, (votes.get(step) ?? 0) + 1);
        if (votes.get(step) === ENOUGH_VOTES) return step;
      }
    }
    if (piece === "[" || piece === "{") open.push({ margin });
    startsLine = false;
  }
  return [...votes].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** The white space before the first key that starts a line. */
export function firstKeyIndent(head: Uint8Array, encoding: string | undefined): string | undefined {
  const pieces = new RegExp(`[\\r\\n]([ \\t]+)(?=")|${STRING}|${commentPattern({})}`, "g");
  for (const [, indent] of textOf(head, encoding).matchAll(pieces)) if (indent) return indent;
  return undefined;
}

function commentPattern({
  line = "//",
  blockStart = "/*",
  blockEnd = "*/",
}: CommentSyntax): string {
  const literal = (marker: string): string => marker.replace(/[^\w]/g, "\\$&");
  const block = blockStart && blockEnd && `${literal(blockStart)}[^]*?(?:${literal(blockEnd)}|$)`;
  return [block, line && `${literal(line)}.*`].filter(Boolean).join("|") || "(?!)";
}

/** Always the same stretch, however much of a stream has come. */
function textOf(head: Uint8Array, encoding: string | undefined): string {
  const decoder = new Decoder(encodingNamed(encoding));
  const text = new ByteBuffer();
  decoder.load(head.subarray(0, READ_SIZE));
  decoder.fill(text, READ_SIZE);
  return text.text();
}
