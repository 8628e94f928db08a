import type { JSONItem, JSONMember, JSONNode } from "../api/node.js";
import { entryBounds, skipNotes, valueOf } from "../base/entries.js";
import { Container, isComment, Note, noteKind, Token } from "../base/sink.js";
import type { Tape } from "../base/tape.js";

const NONE: readonly string[] = /* @__PURE__ */ Object.freeze([]);

/**
 * A container on a tape, seen as a `JSONNode`. Its entries become objects only when they are asked
 * for, so what a rewrite does not look into stays packed, and keeps its spacing.
 */
export class HeldContainer {
  readonly type: "array" | "object";
  readonly footer!: readonly string[];
  readonly entries!: readonly JSONItem[];
  readonly #tape: Tape;
  readonly #at: number;
  #contents: Contents | undefined;

  // Getters of the instance, not of the class, so that `{ ...node }` copies them.
  static readonly #lazy: PropertyDescriptorMap = Object.fromEntries(
    (["entries", "footer"] as const).map((name) => {
      function get(this: HeldContainer): unknown {
        return (this.#contents ??= readContents(this.#tape, this.#at))[name];
      }
      return [name, { enumerable: true, get }];
    }),
  );

  constructor(tape: Tape, at: number) {
    this.type = tape.container(at) === Container.Array ? "array" : "object";
    this.#tape = tape;
    this.#at = at;
    Object.defineProperties(this, HeldContainer.#lazy);
  }

  /** Copies a node's records to `target`, if it is a held container. */
  static copy(node: object, target: Tape): boolean {
    if (!(#tape in node)) return false;
    target.buffer.append(node.#tape.buffer, node.#at, node.#tape.end(node.#at));
    return true;
  }
}

interface Contents {
  readonly entries: readonly JSONItem[];
  readonly footer: readonly string[];
}

/** The value at `at` as a node. The tape must not change afterwards. */
export function readNode(tape: Tape, at: number): JSONNode {
  if (tape.container(at) !== undefined) return new HeldContainer(tape, at) as JSONNode;
  const text = tape.text(at);
  // A bare word of loose text is a string.
  const keyword =
    text === "null" ? "null" : text === "true" || text === "false" ? "boolean" : "string";
  const kind = tape.kind(at);
  const type = kind === Token.String ? "string" : kind === Token.Keyword ? keyword : "number";
  return Object.freeze({ type, text });
}

function readContents(tape: Tape, container: number): Contents {
  const bounds = entryBounds(tape, container);
  const entries = bounds.slice(1).map((end, index) => readEntry(tape, bounds[index], end));
  const footer = readComments(tape, bounds[entries.length], tape.end(container));
  return { entries: Object.freeze(entries), footer };
}

function readEntry(tape: Tape, start: number, end: number): JSONItem | JSONMember {
  const first = skipNotes(tape, start);
  const valueAt = valueOf(tape, start);
  const value = readNode(tape, valueAt);
  const before = readComments(tape, start, first);
  const after = readComments(tape, tape.end(valueAt), end);
  if (first === valueAt) return Object.freeze({ value, before, after });
  const between = readComments(tape, tape.end(first), valueAt);
  const keyText = tape.text(first);
  return Object.freeze({ key: tape.string(first), keyText, value, before, between, after });
}

function readComments(tape: Tape, start: number, end: number): readonly string[] {
  if (start === end) return NONE;
  const comments: string[] = [];
  for (let at = start; at < end && tape.isNote(at); at = tape.end(at)) {
    const flags = tape.flags(at);
    if (isComment(flags) || noteKind(flags) === Note.Blank) comments.push(tape.text(at));
  }
  return Object.freeze(comments);
}
