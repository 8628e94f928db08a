// What any JavaScript value looks like, one level deep. Nothing here runs a getter or a method that
// the value brings along: properties are read by descriptor, and built-ins through their prototypes.
import { compareText } from "../base/compare.js";
import { Container, Token } from "../base/sink.js";
import { escapeControls } from "./escape.js";

/** A value that is one token. */
export interface Atom {
  readonly type: string;
  readonly kind: Token;
  readonly text: string;
}

/** A value with entries. */
export interface Group {
  readonly type: string;
  /** What stands before the bracket, such as `Set(2)`. */
  readonly label: string;
  readonly container: Container;
  readonly entries: Iterator<Entry>;
}

export interface Entry {
  /** Its part of a path: a property key, an index, or a key of a `Map`. */
  readonly step: unknown;
  /** The text of a property's key. */
  readonly key?: string;
  readonly value?: unknown;
  /** Stands in for a value that is not there, or not to be read. */
  readonly placeholder?: Atom;
}

/** How much of a value is shown. */
export interface DetailOptions {
  /** Properties that are not enumerable. */
  readonly showHidden?: boolean;
  /** What Node shows besides: an error's stack, a URL's address, the properties of arrays and functions. */
  readonly showsNodeExtras?: boolean;
  /** Runs getters. */
  readonly getters?: boolean;
  readonly maxArrayLength?: number | null;
  readonly maxStringLength?: number | null;
  readonly numericSeparator?: boolean;
  readonly sorted?: boolean | ((a: string, b: string) => number);
}

const BARE_KEY = /^([\p{ID_Start}$_][\p{ID_Continue}$]*|0|[1-9]\d*)$/u;

export function atom(type: string, text: string, kind: Token = Token.Keyword): Atom {
  return { type, kind, text: escapeControls(text) };
}

export function describe(value: unknown, detail: DetailOptions = {}): Atom | Group {
  switch (typeof value) {
    case "string": {
      const shown = value.slice(0, detail.maxStringLength ?? Infinity);
      return atom(
        "string",
        JSON.stringify(shown) + omissionNote(value.length - shown.length, "character"),
        Token.String,
      );
    }
    case "number":
    case "bigint":
      return atom(
        Number.isNaN(value) ? "nan" : typeof value,
        numberText(value, detail),
        Token.Number,
      );
    case "function":
      return withProperties(
        "function",
        escapeControls(signature(value)),
        detail.showsNodeExtras ? [...properties(value, detail)] : [],
      );
    case "object":
      return value === null ? atom("null", "null") : describeObject(value, detail);
    default:
      return atom(typeof value, String(value));
  }
}

/** A number as source code has it. */
export function numberText(
  value: number | bigint,
  { numericSeparator }: DetailOptions = {},
): string {
  const text =
    typeof value === "bigint" ? `${value}n` : Object.is(value, -0) ? "-0" : String(value);
  if (!numericSeparator || text.includes("e")) return text;
  const [whole, ...fraction] = text.split(".");
  return [
    whole.replace(/\B(?=(\d{3})+n?$)/g, "_"),
    ...fraction.map((digits) => digits.replace(/\d{3}\B/g, "$&_")),
  ].join(".");
}

/** Says how many of something are left out, if any are. */
export function omissionNote(count: number, noun: string): string {
  return count > 0 ? `... ${count} more ${noun}${count > 1 ? "s" : ""}` : "";
}

/** A value that is `label` alone if it has no properties. */
function withProperties(type: string, label: string, entries: readonly Entry[]): Atom | Group {
  if (entries.length === 0) return { type, kind: Token.Keyword, text: label };
  return { type, label, container: Container.Object, entries: entries.values() };
}

function describeObject(value: object, detail: DetailOptions): Atom | Group {
  const name = escapeControls(className(value));
  const group = (type: string, label: string, entries: Iterator<Entry>): Group => {
    const isList = type === "array" || type === "set" || type === "typedarray";
    return { type, label, container: isList ? Container.Array : Container.Object, entries };
  };
  if (Array.isArray(value)) {
    return group("array", name === "Array" ? "" : name, arrayEntries(value, detail));
  }
  if (name === "Object") return group("object", "", properties(value, detail));

  const typed = ArrayBuffer.isView(value) && attempt(() => Uint8Array.prototype.values.call(value));
  if (typed) {
    const length = Reflect.get(Uint8Array.prototype, "length", value);
    return group("typedarray", `${name}(${length})`, upToLimit(numbered(typed), length, detail));
  }
  const set = attempt(() => [...Set.prototype.values.call(value)] as unknown[]);
  if (set) {
    return group("set", `${name}(${set.length})`, upToLimit(numbered(set), set.length, detail));
  }
  const map = attempt(() => [...Map.prototype.entries.call(value)] as [unknown, unknown][]);
  if (map) {
    const entries = map.map(([step, member]) => ({ step, value: member }));
    return group("map", `${name}(${map.length})`, entries.values());
  }
  if (isError(value)) return describeError(value, name, detail);
  const href =
    detail.showsNodeExtras && attempt((): unknown => Reflect.get(URL.prototype, "href", value));
  if (href) return group("object", name, properties({ href }, detail));
  return describeBuiltIn(value, name) ?? group("object", name, properties(value, detail));
}

function describeError(error: object, name: string, detail: DetailOptions): Atom | Group {
  const message = dataProperty(error, "message");
  // Merely asking about `stack` makes V8 write it, by way of the error's getters.
  const stack: unknown = detail.showsNodeExtras && attempt(() => (error as Error).stack);
  const label =
    typeof stack === "string" && stack.includes("\n")
      ? stack.replace(/[^\n]+/g, escapeControls)
      : escapeControls(`[${name}${typeof message === "string" && message ? `: ${message}` : ""}]`);
  const keys = Reflect.ownKeys(error).filter((key) => key !== "stack" && key !== "message");
  return withProperties("error", label, [
    ...properties(error, { ...detail, showHidden: true }, keys),
  ]);
}

/** By name, so that it also holds of an error from another realm. */
function isError(value: object | null): boolean {
  for (; value !== null; value = Reflect.getPrototypeOf(value)) {
    if (className(value) === "Error") return true;
  }
  return false;
}

/** Dates, regular expressions and boxed primitives. */
function describeBuiltIn(value: object, name: string): Atom | undefined {
  const time = attempt(() => Date.prototype.getTime.call(value));
  if (time !== undefined) return atom("date", new Date(time).toJSON() ?? "Invalid Date");
  const source = attempt(() => Reflect.get(RegExp.prototype, "source", value));
  if (source !== undefined) {
    const flags = Object.entries(REGEXP_FLAGS).filter(([, flag]) =>
      Reflect.get(RegExp.prototype, flag, value),
    );
    return atom("regexp", `/${source}/${flags.map(([letter]) => letter).join("")}`);
  }
  for (const { prototype } of [String, Number, Boolean, BigInt]) {
    const boxed = attempt((): unknown => (prototype as object).valueOf.call(value));
    if (boxed !== undefined) {
      return atom("object", `[${name}: ${(describe(boxed) as Atom).text}]`);
    }
  }
  return undefined;
}

const REGEXP_FLAGS = {
  d: "hasIndices",
  g: "global",
  i: "ignoreCase",
  m: "multiline",
  s: "dotAll",
  u: "unicode",
  v: "unicodeSets",
  y: "sticky",
};

/** A built-in's method throws on any other value, which is the one test that holds across realms. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** A property, own or inherited, unless it is a getter. */
function dataProperty(value: object | null, key: string): unknown {
  for (; value !== null; value = Reflect.getPrototypeOf(value)) {
    const descriptor = Reflect.getOwnPropertyDescriptor(value, key);
    if (descriptor) return descriptor.value;
  }
  return undefined;
}

function className(value: object): string {
  const constructor = dataProperty(Reflect.getPrototypeOf(value), "constructor");
  const name = typeof constructor === "function" && dataProperty(constructor, "name");
  return (typeof name === "string" && name) || "Object";
}

function* numbered(values: Iterable<unknown>): Generator<Entry> {
  let step = 0;
  for (const value of values) yield { step: step++, value };
}

function* arrayEntries(array: readonly unknown[], detail: DetailOptions): Generator<Entry> {
  yield* upToLimit(items(array), array.length, detail);
  if (!detail.showsNodeExtras) return;
  const keys = Reflect.ownKeys(array);
  yield* properties(array, detail, keys.slice(keys.indexOf("length")));
}

function* upToLimit(
  entries: Iterable<Entry>,
  length: number,
  { maxArrayLength }: DetailOptions,
): Generator<Entry> {
  let room = maxArrayLength ?? Infinity;
  for (const entry of entries) {
    const isOver = room-- <= 0;
    yield isOver
      ? {
          step: entry.step,
          placeholder: atom("more", omissionNote(length - Number(entry.step), "item")),
        }
      : entry;
    if (isOver) return;
  }
}

/** An array's items. A run of holes is one entry, so a sparse array takes no longer than it is full. */
function* items(array: readonly unknown[]): Generator<Entry> {
  let next = 0;
  for (const key of Object.getOwnPropertyNames(array)) {
    const index = key === "length" ? array.length : Number(key); // it comes right after the indexes
    if (index > next) yield { step: next, placeholder: atom("empty", `<${index - next} empty>`) };
    if (key === "length") return;
    yield { step: index, ...contentsOf(Reflect.getOwnPropertyDescriptor(array, key) ?? {}) };
    next = index + 1;
  }
}

function* properties(
  value: object,
  { showHidden, getters, sorted }: DetailOptions,
  keys: (string | symbol)[] = Reflect.ownKeys(value),
): Generator<Entry> {
  if (sorted) keys.sort((a, b) => (sorted === true ? compareText : sorted)(String(a), String(b)));
  for (const step of keys) {
    const descriptor = Reflect.getOwnPropertyDescriptor(value, step) ?? {};
    if (!descriptor.enumerable && !showHidden) continue;
    const name =
      typeof step === "symbol" || BARE_KEY.test(step) ? String(step) : JSON.stringify(step);
    const key = typeof step === "symbol" || !descriptor.enumerable ? `[${name}]` : name;
    const fromGetter =
      getters &&
      "get" in descriptor &&
      attempt(() => ({ value: Reflect.get(value, step) as unknown }));
    yield { step, key: escapeControls(key), ...(fromGetter || contentsOf(descriptor)) };
  }
}

function contentsOf(descriptor: PropertyDescriptor): Pick<Entry, "value" | "placeholder"> {
  if ("value" in descriptor) return { value: descriptor.value };
  const accessors = ["get" in descriptor && descriptor.get && "Getter", descriptor.set && "Setter"];
  return { placeholder: atom("accessor", `[${accessors.filter(Boolean).join("/")}]`) };
}

/** A function's source without its body. */
function signature(value: object): string {
  const source = Function.prototype.toString.call(value);
  const isClass = /^class\b(?!\s*\()/.test(source);
  const head = source.slice(0, headLength(source)).replace(/\s+/g, " ").trim();
  if (isClass) return `${head} { ... }`;
  const spaced = head.replace(/^((?:async )?function\*?)\(/, "$1 (").replace(/,(?=\S)/g, ", ");
  return `${spaced}${source.startsWith("=>", headLength(source)) ? " =>" : ""} { ... }`;
}

/** Where the body or the arrow starts. Brackets, strings and comments among parameters are skipped. */
function headLength(source: string): number {
  let depth = 0;
  for (const { 0: token, index } of source.matchAll(
    /(["'`])(?:\\.|(?!\1)[^\\])*\1|\/\*.*?\*\/|\/\/[^\n]*|=>|[()[\]{}]/gs,
  )) {
    if (depth === 0 && (token === "{" || token === "=>")) return index;
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token)) depth--;
  }
  return source.length;
}
