import { Byte } from "../base/ascii.js";
import type { TextPeek } from "./text-peek.js";

/** Within what every window holds of the one before. */
const LOOK_BACK = 32;

/** A key is in quotes, is indented, or follows a comma or a brace on its line. */
const KEY = /(?:["']|(?:[,{]|\n[ \t])[ \t]*[\w$-]+):$/;

/** What the text just before an embedded value says about it. */
export interface LeadIn {
  /** Whether a Markdown fence announces one JSON value, which is then no record of a log. */
  readonly isFence: boolean;
  readonly startsLine: boolean;
  /** If it may be an entry of a larger value, by the colon or comma before it: what would close that. */
  readonly closer: Byte.CloseBrace | Byte.CloseBracket | undefined;
  /** Whether it stands as an entry of indented JSON does: after a quoted key, or a comma and a line break. */
  readonly isLaidOutAsEntry: boolean;
  /** Whether the word and colon before it stand as a log's label does, and not as a key. */
  readonly isLabel: boolean;
  /** Whether it follows a comma in a list whose bracket is in sight, as in `[foo, `. */
  readonly isInList: boolean;
}

export const NO_LEAD_IN: LeadIn = {
  isFence: false,
  startsLine: false,
  closer: undefined,
  isLaidOutAsEntry: false,
  isLabel: false,
  isInList: false,
};

/** For the value whose bracket is at `at`. */
export function leadInOf(ahead: TextPeek, at: number): LeadIn {
  const text = ahead.text(Math.max(0, at - LOOK_BACK), at);
  const lead = text.trimEnd();
  const startsLine = lead === "" || text.includes("\n", lead.length);
  const isItem = lead.endsWith(",");
  return {
    isFence: /```json[c5]?$/i.test(lead),
    startsLine,
    closer: isItem ? Byte.CloseBracket : lead.endsWith(":") ? Byte.CloseBrace : undefined,
    isLaidOutAsEntry: isItem ? startsLine : /["']:$/.test(lead),
    isLabel: lead.endsWith(":") && !KEY.test(lead),
    isInList: isItem && /\[[^\]]*$/.test(lead),
  };
}
