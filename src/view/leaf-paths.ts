import { Byte, byteSet } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { overMaxBuffer } from "../base/fault.js";
import { Container, Note, noteKind, type Sink, Token } from "../base/sink.js";
import { LEAVE_ITEMS, type Stage } from "../base/stage.js";
import { unquote } from "../base/unquote.js";
import { formatPath } from "../route/path.js";
import type { Settings } from "../settings/settings.js";
import { openWithPath } from "./match-paths.js";

/** The bytes that a path spells otherwise than a key does. */
const RESPELT = /* @__PURE__ */ byteSet("~/*\\");

const RECORD_SEPARATOR = /* @__PURE__ */ ByteBuffer.of(String.fromCharCode(Byte.RecordSeparator));

/** An open container of the input. */
interface Branch {
  readonly container: Container;
  /** Where its own path ends. */
  readonly pathLength: number;
  entries: number;
}

/** Makes each scalar and empty container a document of its own, with its path. Comments are dropped. */
export class LeafPaths implements Stage {
  readonly itemTask = LEAVE_ITEMS;
  private readonly branches: Branch[] = [];
  /** The current value's path, as a string token without its closing quote. */
  private readonly path = ByteBuffer.of('"');
  /** The pieces of a key so far. */
  private readonly key = new ByteBuffer();
  private inLeaf = false;
  private inRecord = false;

  constructor(
    private readonly settings: Settings,
    private readonly next: Sink,
  ) {}

  open(container: Container): void {
    this.beginValue();
    this.branches.push({ container, pathLength: this.path.length, entries: 0 });
  }

  close(container: Container): void {
    const { entries } = this.branches.pop() as Branch;
    if (entries > 0) return;
    this.beginLeaf();
    this.next.open(container);
    this.next.close(container);
    this.endLeaf();
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (kind === Token.Key) return this.takeKey(source, start, end);
    if (!this.inLeaf) this.beginScalar();
    this.next.token(kind, source, start, end);
    this.endLeaf();
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (kind === Token.Key) return this.holdKey(source, start, end);
    if (!this.inLeaf) this.beginScalar();
    this.next.part(kind, source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    if (noteKind(flags) === Note.Record) this.inRecord = true;
    if (noteKind(flags) === Note.Foreign) this.next.note(flags, source, start, end);
  }

  endDocument(): void {
    this.inRecord = false;
    this.path.length = '"'.length;
  }

  private beginValue(): void {
    const { branches } = this;
    if (branches.length === 0) return;
    const branch = branches[branches.length - 1];
    if (branch.container === Container.Array) {
      this.beginStep();
      this.path.write(String(branch.entries));
    }
    branch.entries++;
  }

  private beginScalar(): void {
    this.beginValue();
    this.beginLeaf();
  }

  private beginLeaf(): void {
    const { path, next } = this;
    if (this.inRecord) next.note(Note.Record, RECORD_SEPARATOR, 0, 1);
    path.push(Byte.Quote);
    openWithPath(next, path);
    path.length--;
    this.inLeaf = true;
  }

  private endLeaf(): void {
    this.inLeaf = false;
    this.next.close(Container.Object);
    this.next.endDocument();
  }

  private beginStep(): void {
    this.path.length = this.innermostPathLength;
    this.path.push(Byte.Slash);
  }

  private get innermostPathLength(): number {
    return this.branches[this.branches.length - 1].pathLength;
  }

  private holdKey(source: ByteBuffer, start: number, end: number): void {
    const { maxBuffer } = this.settings;
    if (this.innermostPathLength + this.key.length + end - start > maxBuffer) {
      throw overMaxBuffer("A path", maxBuffer);
    }
    this.key.append(source, start, end);
  }

  private takeKey(source: ByteBuffer, start: number, end: number): void {
    const { key, path } = this;
    this.holdKey(source, start, end);
    this.beginStep();
    if (this.settings.syntax !== "loose" && !isRespelt(key)) path.append(key, 1, key.length - 1);
    else path.write(JSON.stringify(formatPath([unquote(key.text())])).slice('"/'.length, -1));
    key.length = 0;
  }
}

function isRespelt({ bytes, length }: ByteBuffer): boolean {
  for (let at = 0; at < length; at++) if (RESPELT[bytes[at]] === 1) return true;
  return false;
}
