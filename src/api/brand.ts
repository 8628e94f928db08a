// A program can hold several copies of this package: one by `import`, one by `require`, one in a bundle.

/**
 * Makes `instanceof type` true of the instances of every copy of `type` that was given this name.
 * A subclass is still tested in the ordinary way.
 */
export function shareAcrossCopies(
  type: abstract new (...args: never) => object,
  name: string,
): void {
  const brand = Symbol.for(`json-reflow.${name}`);
  Object.defineProperty(type.prototype, brand, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      if (this !== type) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === "object" && value !== null && brand in value;
    },
  });
}
