import { get } from "../base/look-up.js";
import { isRecord } from "../settings/validate.js";
import { compileMap, type ValueModel, NODES } from "./map.js";
import { JSONNode } from "./nodes.js";

/** The shape of a result: for each key a dotted look-up, a `!literal`, or a nested shape. */
export type Shape = Readonly<Record<string, unknown>>;

/** Maps a node to a node, so that it can be a rule's `rewrite`, and a plain value to a plain value. */
export interface Reshape {
  (record: JSONNode): JSONNode;
  (record: object): Record<string, unknown>;
}

/**
 * Returns a function that maps a record to another shape.
 *
 * A value is looked up, and `!` before it makes it a literal. A key is a literal, and `!` before it
 * looks it up; where that finds no string, key and value are both literals.
 *
 * @param variables What `$1`, `$2` and so on stand for, in keys and values.
 */
export function reshape(shape: Shape, variables: readonly (string | number)[] = []): Reshape {
  if (!isRecord(shape)) throw new TypeError("The map of reshape must be an object");
  if (!Array.isArray(variables)) throw new TypeError("The variables of reshape must be an array");
  const map = JSONNode.from(shape);
  const ofNode = compileMap(map, variables, NODES);
  const ofValue = compileMap(map, variables, VALUES);
  return ((record: unknown) => (isNode(record) ? ofNode(record) : ofValue(record))) as Reshape;
}

const VALUES: ValueModel<unknown> = {
  get,
  literal: (node) => JSONNode.toValue(node),
  stringOf: (value) => (typeof value === "string" ? value : undefined),
  array: (items) => items,
  object: (members) => Object.fromEntries(members.map(({ key, value }) => [key, value])),
};

function isNode(value: unknown): value is JSONNode {
  if (!isRecord(value)) return false;
  const { type } = value;
  if (type === "array" || type === "object") {
    return (
      Array.isArray(value.entries) &&
      Object.keys(value).every((key) => /^(type|entries|footer)$/.test(key))
    );
  }
  return (
    /^(string|number|boolean|null)$/.test(String(type)) &&
    typeof value.text === "string" &&
    Object.keys(value).length === 2
  );
}
