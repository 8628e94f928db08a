import { HTML_ESCAPES } from "../layout/paint.js";
import { COUNT, either, ofType, oneOf, validate } from "../settings/validate.js";
import { type DetailOptions, omissionNote, numberText } from "./describe.js";
import { inspectChecked, type InspectOptions, inspectSchema } from "./inspect.js";

// The limits of Node's `util.inspect`, whose output for primitives is matched here.
const LINE_WIDTH = 80;
const MAX_STRING = 10_000;

/** The options of `inspect`, and those of Node's `util.inspect`. */
export interface SprintfOptions extends InspectOptions {
  /** The same as `color`. */
  colors?: boolean;
  /** The same as `width`. */
  breakLength?: number;
  /** `false` puts each entry on its own line. */
  compact?: boolean | number;
  maxArrayLength?: number | null;
  maxStringLength?: number | null;
  numericSeparator?: boolean;
  sorted?: boolean | ((a: string, b: string) => number);
  /** Runs getters, and shows what they give. */
  getters?: boolean | "get" | "set";
  /** Accepted, but without effect: an object's own inspector is never run. */
  customInspect?: boolean;
  /** Accepted, but without effect: a proxy cannot be told from its target. */
  showProxy?: boolean;
}

type ResolvedOptions = InspectOptions & DetailOptions;

/** Like Node's `util.format`: `%s %d %i %f %j %o %O %c %%`. Objects are written by `inspect`. */
export function sprintf(...args: unknown[]): string {
  return sprintfWithOptions({}, ...args);
}

/** Like `sprintf`, with options for how objects are written. */
export function sprintfWithOptions(options: SprintfOptions, ...args: unknown[]): string {
  const style = resolveOptions(options);
  const asText = style.color === "html" ? escapeHTML : String;
  const plain = (value: unknown): string =>
    typeof value === "string" ? asText(value) : inspectLikeNode(value, style);
  const [first] = args;
  if (typeof first !== "string" || args.length === 1) return args.map(plain).join(" ");

  let used = 1;
  const text = first.replace(/%([^])|[^%]+/g, (piece, letter?: string) => {
    if (letter === "%") return "%";
    if (!letter || used === args.length || !"sdifjoOc".includes(letter)) return asText(piece);
    const value = args[used++];
    if (letter === "O") return inspectLikeNode(value, style);
    if (letter === "o") return inspectLikeNode(value, { ...style, showHidden: true, depth: 4 });
    return asText(convert(letter, value, style));
  });
  return [text, ...args.slice(used).map(plain)].join(" ");
}

function resolveOptions(options: SprintfOptions): ResolvedOptions {
  const flag = ofType("boolean");
  const limit = either(COUNT, oneOf(null));
  const {
    colors,
    breakLength = LINE_WIDTH,
    compact,
    getters,
    ...given
  } = validate(options, {
    ...inspectSchema(),
    ...{ colors: flag, numericSeparator: flag, customInspect: flag, showProxy: flag },
    ...{ breakLength: COUNT, maxArrayLength: limit, maxStringLength: limit },
    compact: either(flag, COUNT),
    sorted: either(flag, ofType("function")),
    getters: either(flag, oneOf("get", "set")),
  });
  const width = compact === false ? 0 : breakLength;
  return {
    width,
    color: colors,
    depth: 2,
    getters: Boolean(getters),
    showsNodeExtras: true,
    ...given,
  };
}

function escapeHTML(text: string): string {
  return text.replace(
    /["&'<>]/g,
    (character) => HTML_ESCAPES.get(character.charCodeAt(0)) as string,
  );
}

function convert(letter: string, value: unknown, style: ResolvedOptions): string {
  switch (letter) {
    case "s":
      if (typeof value === "number" || typeof value === "bigint") return numberText(value, style);
      return isShownAsObject(value)
        ? inspectChecked(value, { ...style, depth: 0, color: false })
        : String(value);
    case "j":
      return toJSONText(value);
    case "c":
      return ""; // a style for a browser's console
    default:
      return numberText(toNumber(letter, value), style);
  }
}

function toNumber(letter: string, value: unknown): number | bigint {
  if (typeof value === "symbol") return NaN;
  if (letter === "f") return parseFloat(value as string);
  if (typeof value === "bigint") return value;
  return letter === "i" ? parseInt(value as string) : Number(value);
}

/** Whether `value` is an object without a `toString` that somebody wrote for it. */
function isShownAsObject(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const { toString } = value as { toString?: unknown };
  return (
    typeof toString !== "function" ||
    Function.prototype.toString.call(toString).includes("[native code]")
  );
}

function toJSONText(value: unknown): string {
  try {
    return String(JSON.stringify(value));
  } catch (error) {
    if (error instanceof TypeError && /circular|cyclic/i.test(error.message)) return "[Circular]";
    throw error;
  }
}

function inspectLikeNode(value: unknown, style: ResolvedOptions): string {
  if (typeof value === "symbol" && style.color !== "html") return value.toString();
  if (typeof value !== "string" || style.color) return inspectChecked(value, style);
  const { maxStringLength = MAX_STRING } = style;
  const kept = value.slice(0, maxStringLength ?? Infinity);
  const lines = kept.length > LINE_WIDTH - 4 ? kept.split(/(?<=\n)/) : [kept];
  return lines.map(quote).join(" +\n  ") + omissionNote(value.length - kept.length, "character");
}

/** A string as source code, in the first kind of quotes that it does not contain. */
function quote(text: string): string {
  const marks = text.includes("${") ? ["'", '"'] : ["'", '"', "`"];
  const mark = marks.find((candidate) => !text.includes(candidate)) ?? "'";
  const body = text.replace(/[\p{Cc}\p{Surrogate}\\']/gu, (character) => {
    if (character === "'") return mark === "'" ? "\\'" : "'";
    const code = character.charCodeAt(0);
    const escape = JSON.stringify(character).slice(1, -1);
    const hasOwnEscape = escape.length === 2 || code > 0xff;
    return hasOwnEscape ? escape : `\\x${code.toString(16).toUpperCase().padStart(2, "0")}`;
  });
  return mark + body + mark;
}
