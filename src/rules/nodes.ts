import type { JSONArray, JSONNode as Node, JSONObject } from "../api/node.js";
import type { JSONScalar } from "../api/node.js";
import { type DottedPath, keysOf } from "../base/look-up.js";
import { unquote } from "../base/unquote.js";

/** A value as a `rewrite` sees it: plain, read-only data that loses nothing of the source. */
export type JSONNode = Node;

/** Helpers to read and build the nodes of a `rewrite`. */
export const JSONNode = {
  /** The node at `path` under `node`, if there is one. Of duplicate keys the last counts. */
  get(path: DottedPath, node: JSONNode | undefined): JSONNode | undefined {
    return keysOf(path).reduce(child, node);
  },

  /** A node as the value that `JSON.parse` would make of it. */
  toValue,

  /** A node for a plain value: a string, finite number, BigInt, boolean, null, date, array or object. */
  from,

  /** An array of `items`. */
  array(items: readonly JSONNode[]): JSONArray {
    return { type: "array", entries: items.map((value) => ({ value })) };
  },

  /** An object of `members`, in their order. */
  object(members: readonly (readonly [string, JSONNode])[]): JSONObject {
    return { type: "object", entries: members.map(([key, value]) => ({ key, value })) };
  },
};

function child(node: JSONNode | undefined, key: string | number): JSONNode | undefined {
  const name = String(key);
  if (node?.type === "object") return node.entries.findLast((member) => member.key === name)?.value;
  if (node?.type !== "array" || !/^(0|[1-9]\d*)$/.test(name)) return undefined;
  return node.entries.at(Number(name))?.value;
}

function toValue(root: JSONNode): unknown {
  const unfilled: [JSONArray | JSONObject, object][] = [];
  const start = (node: JSONNode): unknown => {
    if ("text" in node) return scalarValue(node);
    const container = node.type === "array" ? [] : {};
    unfilled.push([node, container]);
    return container;
  };
  const result = start(root);
  for (let next; (next = unfilled.pop());) {
    const [node, container] = next;
    node.entries.forEach((entry, index) => {
      // Defined, not assigned, so that `__proto__` is a key like any other.
      const property = {
        value: start(entry.value),
        enumerable: true,
        writable: true,
        configurable: true,
      };
      Object.defineProperty(container, "key" in entry ? (entry.key as string) : index, property);
    });
  }
  return result;
}

/** Loose text has strings and numbers that `JSON.parse` does not read. */
function scalarValue({ type, text }: JSONScalar): unknown {
  if (type === "string") return unquote(text);
  return type === "number"
    ? Number(text.replace(/^[+-]/, "")) * (text[0] === "-" ? -1 : 1)
    : JSON.parse(text);
}

function from(value: unknown): JSONNode {
  if (value === null) return { type: "null", text: "null" };
  if (typeof value === "string") return { type: "string", text: JSON.stringify(value) };
  if (typeof value === "boolean") return { type: "boolean", text: String(value) };
  if (typeof value === "bigint" || Number.isFinite(value)) {
    return { type: "number", text: (value as number | bigint).toString() };
  }
  if (Array.isArray(value)) return JSONNode.array(value.map(from));
  if (typeof value !== "object") throw new TypeError(`JSON has no such ${typeof value} value`);
  if (value instanceof Date) return from(value.toJSON());
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return JSONNode.object(members.map(([key, member]) => [key, from(member)]));
}
