import { ByteBuffer } from "../base/byte-buffer.js";
import { Relay } from "../base/relay.js";
import { Container, Note, noteKind, type Sink, type Style, Token } from "../base/sink.js";
import { LEAVE_ITEMS } from "../base/stage.js";

const PATH_KEY = /* @__PURE__ */ ByteBuffer.of('"path"');
const VALUE_KEY = /* @__PURE__ */ ByteBuffer.of('"value"');

/** Sends `{"path": …, "value":`, where `path` holds a whole string token. */
export function openWithPath(sink: Sink, path: ByteBuffer): void {
  sink.open(Container.Object);
  sink.token(Token.Key, PATH_KEY, 0, PATH_KEY.length);
  sink.token(Token.String, path, 0, path.length);
  sink.token(Token.Key, VALUE_KEY, 0, VALUE_KEY.length);
}

/** Puts each match in an object with its path, which the router has sent ahead as a note. */
export class MatchPaths extends Relay {
  readonly itemTask = LEAVE_ITEMS;
  /** The path of a match that has not begun. Comments that rules add go above the whole object. */
  private readonly path = new ByteBuffer();

  override open(container: Container, style?: Style): void {
    this.begin();
    this.next.open(container, style);
  }

  override token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.begin();
    this.next.token(kind, source, start, end);
  }

  override part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.begin();
    this.next.part(kind, source, start, end);
  }

  override note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    if (noteKind(flags) === Note.Path) this.path.append(source, start, end);
    else this.next.note(flags, source, start, end);
  }

  override endDocument(): void {
    this.next.close(Container.Object);
    this.next.endDocument();
  }

  private begin(): void {
    if (this.path.length === 0) return;
    openWithPath(this.next, this.path);
    this.path.length = 0;
  }
}
