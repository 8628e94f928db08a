import type { Options } from "../api/options.js";
import { format } from "../formatter/full.js";
import { formatPath } from "../route/path.js";

/** An array or object that is being written. */
interface OpenContainer {
  readonly holder: Record<string, unknown>;
  /** An object's keys. An array has none. */
  readonly keys: readonly string[] | undefined;
  readonly length: number;
  index: number;
  empty: boolean;
}

/**
 * `JSON.stringify` in any layout, with a `BigInt` written exactly. As there, a value that JSON does
 * not have gives `undefined`, and a cycle is a `TypeError`.
 */
export function stringify(value: unknown, options?: Options): string | undefined {
  const text = serialize(value);
  return text === undefined ? undefined : format(text, options);
}

/** The minified JSON of a value. */
export function serialize(root: unknown): string | undefined {
  const stack: OpenContainer[] = [];
  const ancestors = new Set<unknown>();

  /** The text of a scalar, or the opening bracket of a container, which goes on the stack. */
  const begin = (given: unknown, key: string): string | undefined => {
    const value = toJSONValue(given, key);
    if (typeof value === "bigint") return value.toString();
    if (typeof value !== "object" || value === null || isRawJSON(value)) {
      return JSON.stringify(value);
    }
    if (ancestors.has(value)) throw cycleError(stack, value);
    ancestors.add(value);
    const keys = Array.isArray(value) ? undefined : Object.keys(value);
    const { length } = keys ?? (value as unknown[]);
    stack.push({ holder: value as OpenContainer["holder"], keys, length, index: -1, empty: true });
    return keys ? "{" : "[";
  };

  let text = begin(root, "");
  for (let container; (container = stack.at(-1));) {
    if (++container.index === container.length) {
      text += container.keys ? "}" : "]";
      ancestors.delete(stack.pop()?.holder);
      continue;
    }
    const key = currentKey(container);
    const start = begin(container.holder[key], key) ?? (container.keys ? undefined : "null");
    if (start === undefined) continue;
    text +=
      (container.empty ? "" : ",") + (container.keys ? `${JSON.stringify(key)}:` : "") + start;
    container.empty = false;
  }
  return text;
}

function currentKey({ keys, index }: OpenContainer): string {
  return keys ? keys[index] : String(index);
}

/** Calls `toJSON` and unwraps a boxed primitive. A function becomes `undefined`. */
function toJSONValue(given: unknown, key: string): unknown {
  const canConvert = Object(given) === given || typeof given === "bigint";
  const toJSON = canConvert ? (given as { toJSON?: unknown }).toJSON : undefined;
  const value: unknown = typeof toJSON === "function" ? toJSON.call(given, key) : given;
  if (typeof value !== "object") return typeof value === "function" ? undefined : value;
  if (value instanceof Number) return Number(value);
  if (value instanceof String) return String(value);
  return value instanceof Boolean || value instanceof BigInt ? value.valueOf() : value;
}

function isRawJSON(value: object): boolean {
  return (JSON as { isRawJSON?: (value: object) => boolean }).isRawJSON?.(value) ?? false;
}

function cycleError(stack: readonly OpenContainer[], value: object): TypeError {
  const keys = stack.map(currentKey);
  const start = keys.slice(
    0,
    stack.findIndex(({ holder }) => holder === value),
  );
  const [from, to] = [keys, start].map((path) => JSON.stringify(formatPath(path)));
  return new TypeError(
    `Cannot write a circular structure: the value at ${from} is the one at ${to}`,
  );
}
