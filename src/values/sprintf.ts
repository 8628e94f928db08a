import { numberText } from "./describe.js";
import { inspect, type InspectOptions } from "./inspect.js";

// The limits of Node's `util.inspect`, whose output for primitives is matched here.
const LINE_WIDTH = 80;
const MAX_STRING = 10_000;

/** As Node's `util.format`: `%s %d %i %f %j %o %O %%`. Objects are written by `inspect`. */
export function sprintf(...args: unknown[]): string {
  return sprintfWithOptions({}, ...args);
}

/** As `sprintf`, with options for `inspect`. Node's `colors` is taken for `color`. */
export function sprintfWithOptions(
  { colors, ...given }: InspectOptions & { colors?: boolean },
  ...args: unknown[]
): string {
  const options = { width: LINE_WIDTH, color: colors, ...given };
  const [first] = args;
  const plain = (value: unknown): string =>
    typeof value === "string" ? value : show(value, options);
  if (typeof first !== "string" || args.length === 1) return args.map(plain).join(" ");

  let used = 1;
  const text = first.replace(/%([^])/g, (placeholder, letter: string) => {
    if (letter === "%") return "%";
    if (used === args.length || !"sdifjoOc".includes(letter)) return placeholder;
    return convert(letter, args[used++], options);
  });
  return [text, ...args.slice(used).map(plain)].join(" ");
}

function convert(letter: string, value: unknown, options: InspectOptions): string {
  switch (letter) {
    case "s":
      if (typeof value === "number" || typeof value === "bigint") return numberText(value);
      return isShownAsObject(value) ? inspect(value, { ...options, color: false }) : String(value);
    case "j":
      return json(value);
    case "o":
      return show(value, { ...options, showHidden: true });
    case "O":
      return show(value, options);
    case "c":
      return ""; // a style for a browser's console
    default:
      return numberText(toNumber(letter, value));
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

function json(value: unknown): string {
  try {
    return String(JSON.stringify(value));
  } catch (error) {
    if (error instanceof TypeError && /circular|cyclic/i.test(error.message)) return "[Circular]";
    throw error;
  }
}

function show(value: unknown, options: InspectOptions): string {
  if (typeof value === "symbol") return value.toString();
  if (typeof value !== "string" || options.color) return inspect(value, options);
  const over = value.length - MAX_STRING;
  const kept = value.slice(0, MAX_STRING);
  const lines = kept.length > LINE_WIDTH - 4 ? kept.split(/(?<=\n)/) : [kept];
  const more = over > 0 ? `... ${over} more character${over > 1 ? "s" : ""}` : "";
  return lines.map(quote).join(" +\n  ") + more;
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
