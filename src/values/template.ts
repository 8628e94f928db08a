import { textWidth } from "../layout/width.js";
import { ofType, validate } from "../settings/validate.js";
import {
  compileDateFormat,
  looksLikeDate,
  timestampTest,
  timeZone,
  toMoment,
  type Zone,
} from "./date-format.js";
import { inspect } from "./inspect.js";
import { compileNumberFormat } from "./number-format.js";
import { serialize } from "./stringify.js";
import { type Field, parseTemplate, TemplateError } from "./template-syntax.js";
import { compileSpanFormat, TimeSpan } from "./time-span.js";

/** How a compiled template writes. */
export interface TemplateOptions {
  /** The IANA name of the zone that dates are written in. Default: the system's. */
  timeZone?: string;
}

/** A template that has been parsed. */
export type Render = (...args: unknown[]) => string;

/** A number or container that is still JSON text, so that none of its digits is lost. */
export abstract class SourceValue {
  abstract readonly text: string;
  /** A member or an item. A negative index counts from the end. */
  abstract child(key: string | number): unknown;
}

/** Writes a value, or returns nothing if it is not of a kind that the specifier takes. */
type Format = (value: unknown) => string | undefined;

/** @param escape Is given the text of each field. */
export function compileTemplate(
  text: string,
  zone: Zone,
  escape?: (text: string) => string,
): Render {
  if (typeof text !== "string") throw new TypeError("A template must be a string");
  const pieces = parseTemplate(text).map((piece) =>
    typeof piece === "string" ? piece : compileField(piece, zone, escape),
  );
  return (...args) => {
    let result = "";
    for (const piece of pieces) result += typeof piece === "string" ? piece : piece(args);
    return result;
  };
}

function compileField(
  field: Field,
  zone: Zone,
  escape: ((text: string) => string) | undefined,
): (args: unknown[]) => string {
  const format = compileFormat(field, zone);
  return (args) => {
    const value = lookUp(field, args);
    const text = value === ABSENT ? "" : format(value);
    if (text === undefined) {
      throw new TemplateError(
        `The value does not suit the specifier of ${field.source}`,
        field.index,
      );
    }
    return align(escape ? escape(text) : text, field.alignment);
  };
}

/** Stands for a property that is not there. */
const ABSENT = /* @__PURE__ */ Symbol();

function lookUp({ argument, steps, source, index }: Field, args: unknown[]): unknown {
  if (argument >= args.length) throw new TemplateError(`There is no argument for ${source}`, index);
  let value = args[argument];
  for (let i = 0; i < steps.length; i++) {
    const { key, optional } = steps[i];
    value = childOf(value, key);
    if (value !== ABSENT && value !== undefined) continue;
    // In `a.?b`, both `b` and what it is looked up in may be missing.
    if (optional || steps[i + 1]?.optional) return ABSENT;
    if (i === steps.length - 1 && value === undefined) break;
    throw new TemplateError(`There is no "${key}" for ${source}`, index);
  }
  return value;
}

function childOf(value: unknown, key: string | number): unknown {
  if (value instanceof SourceValue) {
    const child = value.child(key);
    return child === undefined ? ABSENT : child;
  }
  const fromEnd = typeof key === "number" && key < 0 && Array.isArray(value);
  const name = fromEnd ? value.length + key : key;
  if (!hasProperty(value, name)) return ABSENT;
  const child = (value as Record<string | number, unknown>)[name];
  const isMethod = typeof child === "function" && !Object.hasOwn(value as object, name);
  return isMethod ? ABSENT : child;
}

/** Own or inherited. What every object or function inherits, such as `constructor`, does not count. */
function hasProperty(value: unknown, key: string | number): boolean {
  if (value === null || value === undefined) return false;
  const common = typeof value === "function" ? Function.prototype : Object.prototype;
  return Object.hasOwn(value, key) || (key in Object(value) && !(key in common));
}

function compileFormat({ specifier, source, index }: Field, zone: Zone): Format {
  if (specifier === "") return plainText;
  if (specifier === "json" || specifier === "inspect") {
    const write = specifier === "json" ? serialize : inspectOnOneLine;
    return (value) => (value instanceof SourceValue ? value.text : String(write(value)));
  }
  const number = looksLikeDate(specifier) ? undefined : compileNumberFormat(specifier);
  const date = compileDateFormat(specifier);
  const span = compileSpanFormat(specifier);
  const isTimestamp = timestampTest(specifier);
  if (!number && !date && !span) {
    const advice = "write a pattern such as 0.00 or HH:mm:ss, with any text in single quotes";
    throw new TemplateError(`Unknown specifier in ${source} (${advice})`, index);
  }

  return (value) => {
    if (value === null || value === undefined) return String(value);
    if (value instanceof TimeSpan) {
      return Number.isFinite(value.totalMilliseconds) ? span?.(value) : undefined;
    }
    const isSource = value instanceof SourceValue;
    const isISO = date && typeof value === "string" && /^\d{4}-\d\d-/.test(value);
    if (number && !isISO && (isSource || typeof value !== "object")) {
      const text = plainText(value);
      // What has no digits to arrange, such as `NaN` or `1e9999`, is still a number.
      const isNumber = typeof value === "number" || (isSource && /^[-\d]/.test(text));
      return number(text) ?? (isNumber ? text : undefined);
    }
    const time = isSource ? Number(value.text) : value;
    if (date && typeof time === "number" && !Number.isNaN(time) && !isTimestamp(time)) {
      const advice =
        "it looks like an amount, or like seconds: give a time as a Date or an ISO 8601 string";
      throw new TemplateError(
        `The number does not suit the specifier of ${source} (${advice})`,
        index,
      );
    }
    const moment = toMoment(time, zone);
    return moment && date?.(moment);
  };
}

function plainText(value: unknown): string {
  if (typeof value === "string") return value;
  if (value instanceof SourceValue) return value.text;
  const lacksText = typeof value === "object" && value !== null && !hasOwnText(value);
  return lacksText ? inspectOnOneLine(value) : String(value);
}

function hasOwnText(value: object): boolean {
  const { toString } = value as { toString?: unknown };
  return typeof toString === "function" && toString !== Object.prototype.toString;
}

function inspectOnOneLine(value: unknown): string {
  return inspect(value, { width: Infinity });
}

function align(text: string, alignment: number): string {
  if (alignment === 0) return text;
  const padding = " ".repeat(Math.max(0, Math.abs(alignment) - textWidth(text)));
  return alignment > 0 ? padding + text : text + padding;
}

function fill(text: string, ...args: unknown[]): string {
  return compileTemplate(text, timeZone(undefined))(...args);
}

function compile(text: string, options: TemplateOptions = {}): Render {
  return compileTemplate(
    text,
    timeZone(validate(options, { timeZone: ofType("string") }).timeZone),
  );
}

function logTo(
  method: "log" | "info" | "warn" | "error",
): (text: string, ...args: unknown[]) => void {
  return (text, ...args) => console[method](fill(text, ...args));
}

/** Fills the fields of `text`, such as `{0}`, `{user.name,-10}` and `{price:#,##0.00}`. */
export const template = /* @__PURE__ */ Object.assign(fill, {
  /** Parses a template once, and returns the function that fills it. */
  compile,
  /** Fills a template and gives it to `console.log`. */
  log: /* @__PURE__ */ logTo("log"),
  /** Fills a template and gives it to `console.info`. */
  info: /* @__PURE__ */ logTo("info"),
  /** Fills a template and gives it to `console.warn`. */
  warn: /* @__PURE__ */ logTo("warn"),
  /** Fills a template and gives it to `console.error`. */
  error: /* @__PURE__ */ logTo("error"),
});
