import { isRecord } from "../settings/validate.js";
import { JSONNode } from "./nodes.js";

/** The shape of a result: for each key a dotted look-up, a `!literal`, or a nested shape. */
export type Shape = Readonly<Record<string, unknown>>;

/** Makes one value from a record, or nothing if the record lacks it. */
type Pick = (record: JSONNode) => JSONNode | undefined;
type PickMember = (record: JSONNode) => [string, JSONNode | undefined];

/**
 * Returns a `rewrite` that maps a record to another shape.
 *
 * A value is looked up, and `!` before it makes it a literal. A key is a literal, and `!` before it
 * looks it up; where that finds no string, key and value are both literals.
 *
 * @param variables What `$1`, `$2` and so on stand for, in keys and values.
 */
export function reshape(
  shape: Shape,
  variables: readonly (string | number)[] = [],
): (record: JSONNode) => JSONNode {
  if (!isRecord(shape)) throw new TypeError("The map of reshape must be an object");
  if (!Array.isArray(variables)) throw new TypeError("The variables of reshape must be an array");

  function substitute(text: string): string {
    return text.replace(/\$(\d+)/g, (name, number) =>
      String(variables[Number(number) - 1] ?? name),
    );
  }

  function literal(value: unknown): JSONNode {
    return JSONNode.from(typeof value === "string" ? substitute(value.replace(/^!/, "")) : value);
  }

  function lookUp(path: string): Pick {
    const keys = substitute(path).split(".");
    return (record) => JSONNode.get(keys, record);
  }

  function compileValue(value: unknown): Pick {
    if (typeof value === "string" && !value.startsWith("!")) return lookUp(value);
    if (isRecord(value)) return compileShape(value);
    if (!Array.isArray(value)) {
      const node = literal(value);
      return () => node;
    }
    // A missing item is null, so that the others keep their places.
    const items = value.map(compileValue);
    return (record) => JSONNode.array(items.map((pick) => pick(record) ?? JSONNode.from(null)));
  }

  function compileMember([key, value]: [string, unknown]): PickMember {
    const name = substitute(key.replace(/^!/, ""));
    const pick = compileValue(value);
    if (!key.startsWith("!")) return (record) => [name, pick(record)];
    const pickKey = lookUp(key.slice(1));
    const fallback = literal(value);
    return (record) => {
      const found = pickKey(record);
      return found?.type === "string"
        ? [JSONNode.toValue(found) as string, pick(record)]
        : [name, fallback];
    };
  }

  function compileShape(nested: Shape): (record: JSONNode) => JSONNode {
    const members = Object.entries(nested).map(compileMember);
    return (record) => {
      const picked = members.map((pick) => pick(record));
      return JSONNode.object(picked.filter((member): member is [string, JSONNode] => !!member[1]));
    };
  }

  return compileShape(shape);
}
