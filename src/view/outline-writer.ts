import { ByteBuffer } from "../base/byte-buffer.js";
import { Container, Mode, Note, type Sink, type Style, Token } from "../base/sink.js";
import { omitted } from "./omissions.js";
import type { OutlineNode } from "./outline.js";

const VERBATIM: Style = { mode: Mode.Verbatim };

/** Sends the first steps of an outline as tokens, with a comment for each thing that they leave out. */
export class OutlineWriter {
  private readonly scratch = new ByteBuffer();

  constructor(
    private readonly steps: number,
    private readonly sink: Sink,
  ) {}

  write(top: OutlineNode): void {
    const shown = this.shownOf(top);
    for (const document of top.children.slice(0, shown)) {
      this.writeDocument(document);
      this.sink.endDocument();
    }
    const left = top.value.count - shown;
    if (left === 0) return;
    this.note(Note.BlockComment, omitted(left, shown > 0 ? "more" : "all", "document"));
  }

  private writeDocument(document: OutlineNode): void {
    const open: { readonly node: OutlineNode; readonly shown: number; sent: number }[] = [];
    const begin = (node: OutlineNode): void => {
      const { key, container, style, count } = node.value;
      const shown = this.shownOf(node);
      if (key !== undefined) this.token(Token.Key, key);
      if (container === undefined) return this.writeScalar(node);
      if (shown === 0 && count > 0) return this.writeCollapsed(container, count);
      // The input's own spacing has not been kept.
      this.sink.open(container, style?.mode === Mode.Verbatim ? undefined : style);
      open.push({ node, shown, sent: 0 });
    };

    begin(document);
    for (let last; (last = open.at(-1));) {
      if (last.sent < last.shown) begin(last.node.children[last.sent++]);
      else {
        this.close(last.node, last.shown);
        open.pop();
      }
    }
  }

  /** How many entries of a container show. */
  private shownOf({ children, value }: OutlineNode): number {
    const shown = children.findIndex(({ step }) => step >= this.steps);
    if (shown < 0) return children.length;
    // The last entry takes no more lines than the comment that there is one.
    const isLast = shown > 0 && shown === value.count - 1;
    const isFree = isLast && (value.container === Container.Object || isScalar(children[shown]));
    return isFree ? shown + 1 : shown;
  }

  private writeScalar({ value, text, cut }: OutlineNode): void {
    this.token(value.kind, text);
    if (cut === 0) return;
    this.note(Note.BlockComment | Note.Trailing | Note.InLine, omitted(cut, "more", "character"));
  }

  /** Writes a container of which only the count shows, alike in every layout. */
  private writeCollapsed(container: Container, count: number): void {
    this.sink.open(container, VERBATIM);
    this.note(Note.Spacing, " ");
    this.note(Note.BlockComment | Note.InLine, omitted(count, "all", nounFor(container)));
    this.note(Note.Spacing, " ");
    this.sink.close(container);
  }

  private close({ value, inLine }: OutlineNode, shown: number): void {
    const container = value.container as Container;
    if (shown < value.count) {
      const place = shown <= inLine ? Note.Trailing | Note.InLine : 0;
      const comment = omitted(value.count - shown, "more", nounFor(container));
      this.note(Note.BlockComment | Note.Last | place, comment);
    }
    this.sink.close(container);
  }

  private token(kind: Token, text: string): void {
    this.sink.token(kind, this.bytesOf(text), 0, this.scratch.length);
  }

  private note(flags: Note, text: string): void {
    this.sink.note(flags, this.bytesOf(text), 0, this.scratch.length);
  }

  private bytesOf(text: string): ByteBuffer {
    this.scratch.length = 0;
    this.scratch.write(text);
    return this.scratch;
  }
}

function isScalar({ value }: OutlineNode): boolean {
  return value.container === undefined;
}

function nounFor(container: Container): string {
  return container === Container.Array ? "item" : "member";
}
