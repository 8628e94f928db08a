// The messages of syntax errors: what was found, what was expected, and what would accept it.
// A diagnosis looks at one character only, since the next may be in a chunk that has not come yet.
import type { ErrorCode } from "../api/errors.js";
import { Byte } from "../base/ascii.js";
import type { Advice, Suggestion } from "../base/diagnosis.js";
import { Fault } from "../base/fault.js";
import { Container } from "../base/sink.js";
import { characterAt, codePointAt } from "../base/utf8.js";
import type { Settings } from "../settings/settings.js";
import { isDigit } from "./lexemes.js";
import { expectsKey, startsString, State } from "./state.js";

/** Where the scanner stands when it meets a fault. */
interface Context {
  readonly settings: Settings;
  readonly state: State;
  readonly stack: readonly Container[];
  readonly container: Container | undefined;
}

const GZIP_MAGIC = "\x1f";

const JSONC: Suggestion = { option: "syntax", value: "jsonc" };
const LOOSE: Suggestion = { option: "syntax", value: "loose" };
const REPAIR: Suggestion = { option: "syntax", value: "repair" };
const MULTIPLE: Suggestion = { option: "documents", value: "multiple" };
const LINES: Suggestion = { option: "documents", value: "lines" };
const EMBEDDED: Suggestion = { option: "documents", value: "embedded" };
const HASH_COMMENTS: Suggestion = { option: "commentSyntax", value: { line: "#" } };
const WINDOWS_1252: Suggestion = { option: "encoding", value: "windows-1252" };

const TRY_REPAIR: Advice = [REPAIR, " may fix it"];
const TRY_LOOSE: Advice = [LOOSE, " keeps text that is not JSON as it is"];
const TRY_EMBEDDED: Advice = ["JSON inside other text needs ", EMBEDDED];

function describeCharacter(bytes: Uint8Array, at: number): string {
  const codePoint = codePointAt(bytes, at);
  const character = String.fromCodePoint(codePoint);
  if (character === '"') return `'"'`;
  if (/[ \p{L}\p{N}\p{P}\p{S}]/u.test(character)) return `"${character}"`;
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** What may come next in `state`. */
export function expectation(state: State, container: Container | undefined): string {
  switch (state) {
    case State.BeforeFirstItem:
      return 'a value or "]"';
    case State.BeforeFirstKey:
      return 'a key in double quotes or "}"';
    case State.BeforeKey:
      return "a key in double quotes";
    case State.AfterKey:
      return '":"';
    case State.AfterValue:
      return container === Container.Array ? '"," or "]"' : '"," or "}"';
    case State.AfterDocument:
      return "nothing after the document";
    default:
      return "a value";
  }
}

/** A character that is wrong between tokens. */
export function misplacedFault(bytes: Uint8Array, at: number, context: Context): Fault {
  const { state, container } = context;
  const code = state === State.AfterDocument ? "trailing-content" : "unexpected-character";
  const cause = likelyCause(
    characterAt(bytes, at),
    isDigit(bytes[at - 1]) || followsTimestamp(bytes, at, context),
    context,
  );
  return fault(code, describeCharacter(bytes, at), expectation(state, container), cause, at);
}

/** A character that is wrong inside a token. */
export function malformedFault(
  code: ErrorCode,
  bytes: Uint8Array,
  at: number,
  expected: string,
  context: Context,
): Fault {
  const inString = code === "control-character" || code === "invalid-escape";
  const character = characterAt(bytes, at);
  const isInfinite = code === "invalid-number" && character === "I";
  const cause = inString ? TRY_REPAIR : isInfinite ? TRY_LOOSE : foreignText(character, context);
  return fault(code, describeCharacter(bytes, at), expected, cause, at);
}

/** The input, or a line of NDJSON, ends at `at` in the middle of something. */
export function unfinishedFault(bytes: Uint8Array, at: number, expected: string): Fault {
  if (bytes[at] !== Byte.LineFeed) {
    const advice = ["if it is cut off, ", REPAIR, " closes it"];
    return fault("unexpected-end", "end of input", expected, advice, at);
  }
  const advice = ["a document that spans lines needs ", MULTIPLE];
  return fault("unexpected-end", "end of line", expected, advice, at);
}

export function noDocumentFault(at: number): Fault {
  return fault("unexpected-end", "end of input", "a value", undefined, at);
}

/** @param cutOff Whether the input ends in what may be the start of a character. */
export function undecodable(byte: number, at: number, encoding: string, cutOff: boolean): Fault {
  const problem = cutOff ? "The input ends inside a character of" : "The input is not valid";
  const isUtf8 = encoding === "utf-8";
  const name = isUtf8 ? `UTF-8 (0x${byte.toString(16).toUpperCase()})` : encoding;
  const advice = isUtf8
    ? ["it may be in a legacy encoding: name that, as in ", WINDOWS_1252]
    : ["it may be in another encoding"];
  return new Fault("invalid-encoding", { reason: `${problem} ${name}`, advice }, at);
}

export function tooDeep(at: number | undefined, maxDepth: number): Fault {
  const reason = `Nesting is deeper than ${maxDepth} levels`;
  return new Fault("too-deep", { reason, advice: ["raise ", { option: "maxDepth" }] }, at);
}

function fault(
  code: ErrorCode,
  found: string,
  expected: string,
  advice: Advice | undefined,
  at: number,
): Fault {
  return new Fault(code, { reason: `Unexpected ${found}, expected ${expected}`, advice }, at);
}

/** As in `1700000000 {"a": 1}`. */
function followsTimestamp(bytes: Uint8Array, at: number, { state }: Context): boolean {
  return (
    state === State.AfterDocument &&
    bytes[at] >= Byte.UpperE &&
    isDigit(bytes[at - 2]) &&
    bytes[at - 1] !== Byte.LineFeed
  );
}

function likelyCause(character: string, afterDigit: boolean, context: Context): Advice | undefined {
  const { state, settings } = context;
  const { syntax, documents, commentSyntax } = settings;
  const atStart = state === State.BeforeDocument;
  if (atStart && character === GZIP_MAGIC) {
    return ["this looks like gzip data: decompress it first"];
  }
  if (atStart && character === "<") return ["this looks like an HTML page or XML, not JSON"];
  if (character === "\0") return ["the input may be binary, or in another encoding"];
  if (character === "\x1e") return ["a JSON text sequence needs ", MULTIPLE];
  // A number that runs on, as `2031-02-03` does, is the start of some text and no document.
  if (afterDigit && state === State.AfterDocument) return TRY_EMBEDDED;
  if (state === State.AfterDocument && /[-\d"[{]/.test(character)) {
    const orLines = documents === "single" ? [" or ", LINES] : [];
    return ["a second document needs ", MULTIPLE, ...orLines];
  }
  if (syntax === "repair") return context.stack.length === 0 ? TRY_EMBEDDED : undefined;
  if (character === "/" && syntax === "json") return ["a comment needs ", JSONC];
  if (character === "#" && (syntax === "json" || commentSyntax.line !== "#")) {
    return ["such a comment needs ", JSONC, " and ", HASH_COMMENTS];
  }
  if (character === (state === State.BeforeKey ? "}" : state === State.BeforeItem && "]")) {
    return ["a trailing comma needs ", JSONC];
  }
  if (character === "'") return ["single quotes need ", REPAIR];
  if (/[‘’“”]/.test(character)) return ["curly quotes need ", REPAIR];
  if (character === "`") return ["a Markdown fence needs ", REPAIR];
  if (/[,:\]}]/.test(character) && !afterDigit) return TRY_REPAIR;
  return startsString(state) || afterDigit || context.stack.length === 0
    ? foreignText(character, context)
    : TRY_REPAIR;
}

/** The advice for a character that is part of a word, where JSON has none. */
function foreignText(character: string, { stack, state, settings }: Context): Advice | undefined {
  if (stack.length === 0) return settings.documents === "embedded" ? undefined : TRY_EMBEDDED;
  if (settings.syntax === "loose") return undefined;
  // So starts the prefix of many a log: `[INFO]`, `[2031-02-03]`, `[10:00]`.
  const mayBePrefix =
    stack.length === 1 && (state === State.BeforeFirstItem || state === State.AfterValue);
  if (mayBePrefix && stack[0] === Container.Array && /[-:/a-zA-MO-Z]/.test(character)) {
    return undefined;
  }
  const isKept = /[$<{x]/.test(character) || (!expectsKey(state) && /[NI]/.test(character));
  return isKept ? TRY_LOOSE : TRY_REPAIR;
}
