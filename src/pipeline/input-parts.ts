// The parts that stand before the scanner, or extend it.
import { BadLines } from "../frame/bad-lines.js";
import { Embedded } from "../frame/embedded.js";
import type { Framing, FramingContext } from "../frame/framing.js";
import { Repairer } from "../repair/repairer.js";
import { CommentScanner } from "../scan/comment-scanner.js";
import { JSON5 } from "../scan/json5.js";
import { Loose } from "../scan/loose.js";
import type { SyntaxParts } from "../scan/reading.js";
import type { Settings } from "../settings/settings.js";
import { Bypass, Change, type Part } from "./part.js";

const SYNTAXES: Record<Settings["syntax"], Part<SyntaxParts> | undefined> = {
  json: undefined,
  jsonc: {
    option: "syntax",
    changes: Change.Text,
    holds: false,
    bypass: Bypass.Anywhere,
    create: { Comments: CommentScanner },
  },
  loose: {
    option: "syntax",
    changes: Change.Text,
    holds: true,
    bypass: Bypass.Never,
    create: { Comments: CommentScanner, Dialect: Loose },
  },
  repair: {
    option: "syntax",
    changes: Change.Data,
    holds: true,
    bypass: Bypass.Anywhere,
    create: { Comments: CommentScanner, Dialect: Repairer },
  },
};

const ONLY_JSON5: Part<SyntaxParts> = {
  option: "syntax",
  changes: Change.Text,
  holds: true,
  bypass: Bypass.Never,
  create: { Comments: CommentScanner, Dialect: JSON5 },
};

/** What the syntax adds to strict JSON. */
export function syntaxPart({ syntax, onlyJSON5 }: Settings): Part<SyntaxParts> | undefined {
  return onlyJSON5 ? ONLY_JSON5 : SYNTAXES[syntax];
}

/** What finds the JSON in input that also has other text. */
export function framingPart(
  settings: Settings,
): Part<(context: FramingContext) => Framing> | undefined {
  const { documents, invalidLines } = settings;
  if (documents === "embedded") {
    return {
      option: "surroundingText",
      changes: keepsText(settings) ? Change.Spacing : Change.Extract,
      holds: true,
      bypass: Bypass.Anywhere,
      create: (context) => new Embedded(context),
    };
  }
  if (documents !== "lines" || invalidLines === "error") return undefined;
  return {
    option: "invalidLines",
    changes: keepsText(settings) ? Change.Spacing : Change.Data,
    holds: false,
    bypass: Bypass.Anywhere,
    create: (context) => new BadLines(context),
  };
}

/** Whether text that is not JSON is passed on. */
export function keepsText({ documents, invalidLines, surroundingText }: Settings): boolean {
  return documents === "embedded"
    ? surroundingText === "keep"
    : documents === "lines" && invalidLines === "keep";
}
