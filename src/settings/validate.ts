/** What a field accepts, and how to say so. */
export interface Check {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
  /** The values that it names one by one. It may accept others too. */
  readonly choices?: readonly unknown[];
}

/** A check for every field of `T`. */
export type Schema<T> = Readonly<Record<keyof T, Check>>;

export function ofType(type: "string" | "boolean" | "function"): Check {
  const choices = type === "boolean" ? [false, true] : [];
  return { expected: `a ${type}`, accepts: (value) => typeof value === type, choices };
}

export function oneOf(...choices: unknown[]): Check {
  return {
    expected: choices.map(describe).join(" or "),
    accepts: (value) => choices.includes(value),
    choices,
  };
}

export function either(first: Check, second: Check): Check {
  return {
    expected: `${first.expected} or ${second.expected}`,
    accepts: (value) => first.accepts(value) || second.accepts(value),
    choices: [...(first.choices ?? []), ...(second.choices ?? [])],
  };
}

export const COUNT: Check = {
  expected: "a whole number from 0",
  accepts: (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 0),
};

export const RECORD: Check = { expected: "an object", accepts: isRecord };

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Returns the fields of `given` that are not `undefined`, or throws a `TypeError` that names the
 * first unknown or bad one.
 *
 * @param prefix What stands before a field's name in a message, such as `rules[0].`.
 * @param advise What to say after the name of an unknown field.
 */
export function validate<T extends object>(
  given: T,
  schema: Schema<T>,
  prefix: string = "",
  advise: typeof suggest = suggest,
): T {
  return validateWith(advise, given, schema, prefix);
}

/** As `validate`, with no default advice, so that a bundle can leave `suggest` out. */
export function validateWith<T extends object>(
  advise: typeof suggest,
  given: T,
  schema: Schema<T>,
  prefix: string = "",
): T {
  if (!isRecord(given)) {
    const name = prefix.slice(0, -1) || "options";
    throw new TypeError(`${name} must be an object, not ${describe(given)}`);
  }
  const fields: Record<string, unknown> = {};
  for (const name in given) {
    if (!Object.hasOwn(schema, name)) {
      throw new TypeError(`Unknown option "${prefix}${name}"${advise(name, Object.keys(schema))}`);
    }
    const value = given[name];
    if (value === undefined) continue;
    const { accepts, expected } = schema[name as keyof T];
    if (!accepts(value)) {
      throw new TypeError(`Option "${prefix}${name}" must be ${expected}, not ${describe(value)}`);
    }
    fields[name] = value;
  }
  return fields as T;
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "an array";
  return isRecord(value) ? "an object" : String(value);
}

/** What follows the name of an unknown field in a message. */
export function suggest(name: string, candidates: readonly string[]): string {
  const near = nearest(name, candidates);
  return near ? `; did you mean "${near}"?` : "";
}

/** The candidate that `name` is most likely a slip for, if any is near. */
export function nearest(name: string, candidates: readonly string[]): string | undefined {
  const letters = (word: string): string => [...word].sort().join("");
  const distances = candidates.map((candidate) =>
    letters(candidate) === letters(name) ? 1 : editDistance(name, candidate),
  );
  const least = Math.min(...distances);
  if (least <= (name.length + 2) / 4) return candidates[distances.indexOf(least)];
  return candidates.find((candidate) => name.length > 3 && candidate.startsWith(name));
}

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (const character of from.toLowerCase()) {
    const next = [row[0] + 1];
    for (let i = 0; i < to.length; i++) {
      const replace = row[i] + (character === to[i].toLowerCase() ? 0 : 1);
      next.push(Math.min(replace, row[i + 1] + 1, next[i] + 1));
    }
    row = next;
  }
  return row[to.length];
}
