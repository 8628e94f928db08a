import type { JSONItem } from "../api/node.js";
import { alphabetically } from "../base/compare.js";
import { JSONNode } from "./nodes.js";

/** The settings of VSCodeVim that hold key bindings. */
export const VIM_SETTINGS = [
  "normal",
  "visual",
  "insert",
  "commandLine",
  "operatorPending",
].flatMap((mode) => [`vim.${mode}ModeKeyBindings`, `vim.${mode}ModeKeyBindingsNonRecursive`]);

/** The kinds of binding, in the order in which they are written. */
const enum Kind {
  /** `<leader> t` */
  Leader,
  /** `<C-d>` */
  Modifier,
  /** `<Esc>` */
  Special,
  /** `g d` */
  Sequence,
  /** `[` */
  Bracket,
  /** `d d` */
  Repeated,
  /** `x` */
  Single,
  /** It has no `before`. */
  Unknown,
}

interface Binding {
  readonly item: JSONItem;
  readonly keys: readonly string[];
  readonly kind: Kind;
}

/** Sorts key bindings into groups, with a blank line between groups. */
export function groupBindings(node: JSONNode): JSONNode {
  if (node.type !== "array") return node;
  const bindings = node.entries.map(readBinding).sort(compareBindings);
  const entries = bindings.map((binding, index) => {
    const comments = binding.item.before?.filter(Boolean) ?? [];
    const startsGroup = index > 0 && groupOf(binding) !== groupOf(bindings[index - 1]);
    return { ...binding.item, before: startsGroup ? ["", ...comments] : comments };
  });
  return { ...node, entries };
}

function readBinding(item: JSONItem): Binding {
  const before = JSONNode.get("before", item.value);
  const values = before?.type === "array" ? (JSONNode.toValue(before) as unknown[]) : [];
  const keys = values
    .filter((key) => typeof key === "string")
    .map((key) => (/^<.+>$/.test(key) ? key.toLowerCase() : key)); // `<Leader>` is `<leader>`
  return { item, keys, kind: kindOf(keys) };
}

function kindOf(keys: readonly string[]): Kind {
  const [first, second] = keys;
  if (keys.length === 0) return Kind.Unknown;
  if (first === "<leader>") return Kind.Leader;
  if (/^<[cs]-.+>$/.test(first)) return Kind.Modifier;
  if (/^<.+>$/.test(first)) return Kind.Special;
  if (keys.length > 1) return first === second ? Kind.Repeated : Kind.Sequence;
  return /^[[\]<>]$/.test(first) ? Kind.Bracket : Kind.Single;
}

function groupOf({ kind, keys }: Binding): string {
  const byKeys = kind === Kind.Leader || kind === Kind.Sequence;
  return JSON.stringify(byKeys ? keys.slice(0, 2) : kind);
}

function compareBindings(a: Binding, b: Binding): number {
  if (a.kind !== b.kind) return a.kind - b.kind;
  const differs = a.keys.findIndex((key, index) => key !== b.keys[index]);
  if (differs < 0 || differs === b.keys.length) return a.keys.length - b.keys.length;
  return alphabetically(a.keys[differs], b.keys[differs]);
}
