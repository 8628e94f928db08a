/** An own property of `value`, or `undefined`. Nothing is inherited, so `constructor` finds nothing. */
export function ownProperty(value: unknown, key: string | number): unknown {
  if (value === null || value === undefined || !Object.hasOwn(value, key)) return undefined;
  return (value as Record<string | number, unknown>)[key];
}

/** A dotted path such as `"a.b.0"`, or its keys. */
export type DottedPath = string | readonly (string | number)[];

export function keysOf(path: DottedPath): readonly (string | number)[] {
  return typeof path === "string" ? path.split(".") : path;
}

/** Looks `path` up in a plain value, by own properties. Where it leads nowhere, gives `undefined`. */
export function get(path: DottedPath, value: unknown): unknown {
  return keysOf(path).reduce(ownProperty, value);
}
