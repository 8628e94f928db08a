import type { JSONMember, JSONObject } from "../api/node.js";
import { unquote } from "../base/unquote.js";
import { JSONNode } from "./nodes.js";

/** What a map reads and builds: nodes, or plain values. */
export interface ValueModel<T> {
  get(keys: readonly string[], record: T): T | undefined;
  literal(node: JSONNode): T;
  stringOf(value: T): string | undefined;
  array(items: T[]): T;
  object(members: { key: string; keyText?: string; value: T }[]): T;
}

export const NODES: ValueModel<JSONNode> = {
  get: (keys, record) => JSONNode.get(keys, record),
  literal: (node) => node,
  stringOf: (node) => (node.type === "string" ? unquote(node.text) : undefined),
  array: (items) => JSONNode.array(items),
  object: (entries) => ({ type: "object", entries }),
};

/** Compiles a map. Being a node, it keeps its literals and the order of its keys as written. */
export function compileMap<T>(
  map: JSONNode,
  variables: readonly (string | number)[],
  model: ValueModel<T>,
): (record: T) => T {
  /** Makes one value from a record, or nothing if the record lacks it. */
  type Pick = (record: T) => T | undefined;
  type PickMember = (record: T) => { key: string; keyText?: string; value: T | undefined };

  function substitute(text: string): string {
    return text.replace(/\$(\d+)/g, (name, number) =>
      String(variables[Number(number) - 1] ?? name),
    );
  }

  function literal(node: JSONNode): T {
    if (node.type !== "string") return model.literal(node);
    const value = substitute(unquote(node.text).replace(/^!/, ""));
    const text = node.text.replace(/^"!/, '"');
    return model.literal(unquote(text) === value ? { type: "string", text } : JSONNode.from(value));
  }

  function lookUp(path: string): Pick {
    const keys = substitute(path).split(".");
    return (record) => model.get(keys, record);
  }

  function compileValue(node: JSONNode): Pick {
    if (node.type === "object") return compileObject(node);
    if (node.type === "array") {
      // A missing item is null, so that the others keep their places.
      const items = node.entries.map(({ value }) => compileValue(value));
      const missing = literal(JSONNode.from(null));
      return (record) => model.array(items.map((pick) => pick(record) ?? missing));
    }
    if (node.type === "string" && !unquote(node.text).startsWith("!")) {
      return lookUp(unquote(node.text));
    }
    const constant = literal(node);
    return () => constant;
  }

  function compileMember({ key: given, keyText, value }: JSONMember): PickMember {
    const key = substitute(given.replace(/^!/, ""));
    const pick = compileValue(value);
    if (!given.startsWith("!")) return (record) => ({ key, keyText, value: pick(record) });
    const pickKey = lookUp(given.slice(1));
    return (record) => {
      const found = pickKey(record);
      const name = found === undefined ? undefined : model.stringOf(found);
      return name === undefined
        ? { key, value: literal(value) }
        : { key: name, value: pick(record) };
    };
  }

  function compileObject({ entries }: JSONObject): (record: T) => T {
    const members = [...new Map(entries.map((entry) => [entry.key, entry])).values()].map(
      compileMember,
    );
    return (record) =>
      model.object(
        members
          .map((pick) => pick(record))
          .filter((member): member is typeof member & { value: T } => member.value !== undefined),
      );
  }

  if (map.type !== "object") throw new TypeError("A map must be an object");
  return compileObject(map);
}
