import type { JSONArray, JSONItem, JSONMember, JSONNode, JSONObject } from "../api/node.js";
import { withoutLoneSurrogates } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { Fault } from "../base/fault.js";
import { Container, Note, Token } from "../base/sink.js";
import { Tag, type Tape } from "../base/tape.js";
import { unquote } from "../base/unquote.js";
import { commentKind } from "../scan/comments.js";
import { looseKind } from "../scan/loose.js";
import type { Settings } from "../settings/settings.js";
import { HeldContainer } from "./held-node.js";

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;

/** Puts what a `rewrite` returned on a tape, checking that it cannot make the output invalid. */
export class NodeWriter {
  private readonly scratch = new ByteBuffer();

  constructor(
    private readonly settings: Settings,
    private readonly tape: Tape,
  ) {}

  write(root: JSONNode): void {
    const open: { built: JSONArray | JSONObject; next: number }[] = [];
    const begin = (node: JSONNode): void => {
      if (this.writeWhole(node)) return;
      const { maxDepth } = this.settings;
      if (open.length >= maxDepth) {
        throw new Fault("too-deep", {
          reason: `A rewrite nests deeper than ${maxDepth} levels`,
          advice: ["raise ", { option: "maxDepth" }],
        });
      }
      this.tape.open(
        Tag.Open | Tag.Built | (node.type === "array" ? Container.Array : Container.Object),
      );
      open.push({ built: node as JSONArray | JSONObject, next: 0 });
    };

    begin(root);
    for (let top; (top = open.at(-1)); top.next++) {
      const { built, next } = top;
      if (next > 0) this.writeComments(built.entries[next - 1].after, Note.Trailing);
      if (next < built.entries.length) {
        this.writeHead(built.entries[next], built.type === "object");
        begin(built.entries[next].value);
      } else {
        this.writeComments(built.footer, Note.Last);
        this.tape.close();
        open.pop();
      }
    }
  }

  /** Writes a scalar or an untouched container. Returns false for a container that was built. */
  private writeWhole(node: JSONNode): boolean {
    if (typeof node !== "object" || node === null) {
      throw badNode("a value that is not a node", node);
    }
    if (HeldContainer.copy(node, this.tape)) return true;
    if ("entries" in node && (node.type === "array" || node.type === "object")) return false;
    const { type, text } = node as { type: string; text: string };
    if (type === "string" && decodeString(text) !== undefined) this.add(Token.String, text);
    else if (type === "number" && NUMBER.test(text)) this.add(Token.Exponent, text);
    else if (type === "boolean" ? /^(true|false)$/.test(text) : type === "null" && text === type) {
      this.add(Token.Keyword, text);
    } else if (this.settings.syntax === "loose" && typeof text === "string" && text !== "") {
      this.add(looseKind(text.charCodeAt(0)), text);
    } else throw badNode(`a node of type "${type}" with bad text`, text);
    return true;
  }

  private writeHead(entry: JSONItem, isMember: boolean): void {
    this.writeComments(entry.before, 0);
    if (!isMember) return;
    const { key, keyText, between } = entry as JSONMember;
    if (typeof key !== "string") throw badNode("a key that is not a string", key);
    const decode = this.settings.syntax === "loose" ? unquote : decodeString;
    const stillFits = keyText !== undefined && decode(keyText) === key;
    this.add(Token.Key, stillFits ? keyText : JSON.stringify(key));
    this.writeComments(between?.filter(Boolean), 0);
  }

  private writeComments(comments: readonly string[] = [], modifier: number): void {
    for (const text of comments) {
      const kind = text === "" ? Note.Blank : commentKind(text, this.settings.commentSyntax);
      if (kind === undefined) throw badNode("a comment that is not exactly one", text);
      const wanted =
        kind === Note.Blank ? modifier !== Note.Trailing : this.settings.comments === "keep";
      if (wanted) this.add(Tag.Note | kind | modifier, text);
    }
  }

  private add(tag: number, text: string): void {
    const { scratch } = this;
    scratch.length = 0;
    scratch.write(withoutLoneSurrogates(String(text)));
    this.tape.add(tag, scratch, 0, scratch.length);
  }
}

/** The value of a JSON string, or `undefined` if `text` is not exactly one. */
function decodeString(text: string): string | undefined {
  try {
    return text.startsWith('"') && text.endsWith('"') ? (JSON.parse(text) as string) : undefined;
  } catch {
    return undefined;
  }
}

function badNode(problem: string, value: unknown): TypeError {
  return new TypeError(`A rewrite returned ${problem}: ${String(value).slice(0, 80)}`);
}
