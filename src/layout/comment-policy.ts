import { starredLines } from "../base/line-ends.js";
import { Container, Note, noteKind, type Style } from "../base/sink.js";
import type { Settings } from "../settings/settings.js";

/** All that differs between the values of `commentStyle`. */
export interface CommentPolicy {
  /** Whether block comments stay in the line of their token, and count towards its width. */
  readonly keepsInLine: boolean;
  /** Whether a comment after a key moves to the next line with the value, one level further in. */
  readonly hangsValue: boolean;
  /** Whether a line break follows a comment that stands between a key and its value. */
  endsLine(comment: Note): boolean;
  /** Whether a blank line keeps its container from going on one line. */
  breaksAtBlankLine(container: Container, style: Style | undefined): boolean;
  /** The lines of a comment, if they are to be indented anew. */
  realign(comment: string): string[] | undefined;
}

const POLICIES: Record<Settings["commentStyle"], CommentPolicy> = {
  lines: {
    keepsInLine: false,
    hangsValue: false,
    endsLine: (comment) => noteKind(comment) === Note.LineComment,
    breaksAtBlankLine: () => true,
    realign: () => undefined,
  },
  prettier: {
    keepsInLine: true,
    hangsValue: true,
    endsLine: (comment) => !(comment & Note.InLine),
    breaksAtBlankLine: (container, style) =>
      container === Container.Object || style?.numbersOnly === true,
    realign: starredLines,
  },
};

export function commentPolicyOf({ commentStyle }: Pick<Settings, "commentStyle">): CommentPolicy {
  return POLICIES[commentStyle];
}

/** Whether a comment may join an item's line, so that the item cannot be measured until the next. */
export function expectsInLineComments(
  settings: Pick<Settings, "commentStyle" | "syntax">,
): boolean {
  return commentPolicyOf(settings).keepsInLine && settings.syntax !== "json";
}
