import type { Place } from "../api/errors.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { Fault, overMaxBuffer } from "../base/fault.js";
import { Container, type Note, type Sink, Token } from "../base/sink.js";
import type { Stage } from "../base/stage.js";
import { unquote } from "../base/unquote.js";
import type { Settings } from "../settings/settings.js";

/** Refuses an object that has a key twice. */
export class DuplicateCheck implements Stage {
  /** For each open object: the line of each of its keys, and how many bytes those have. */
  private readonly objects: { readonly lines: Map<string, number>; bytes: number }[] = [];
  private bytes = 0;
  private readonly key = new ByteBuffer();

  /** @param locate Gives the place of the current token. */
  constructor(
    private readonly settings: Settings,
    private readonly next: Sink,
    private readonly locate: () => Place,
  ) {}

  open(container: Container): void {
    if (container === Container.Object) this.objects.push({ lines: new Map(), bytes: 0 });
    this.next.open(container);
  }

  close(container: Container): void {
    if (container === Container.Object) this.bytes -= this.objects.pop()?.bytes ?? 0;
    this.next.close(container);
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (kind === Token.Key) {
      this.hold(source, start, end);
      this.check();
    }
    this.next.token(kind, source, start, end);
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (kind === Token.Key) this.hold(source, start, end);
    this.next.part(kind, source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    this.next.note(flags, source, start, end);
  }

  endDocument(): void {
    this.next.endDocument();
  }

  private hold(source: ByteBuffer, start: number, end: number): void {
    const { maxBuffer } = this.settings;
    this.bytes += end - start;
    if (this.bytes > maxBuffer) {
      throw overMaxBuffer("The list of keys to check for duplicates", maxBuffer);
    }
    this.key.append(source, start, end);
  }

  private check(): void {
    const object = this.objects[this.objects.length - 1];
    const key = unquote(this.key.text());
    const first = object.lines.get(key);
    if (first !== undefined) {
      throw new Fault(
        "duplicate-key",
        `Duplicate key ${JSON.stringify(key.slice(0, 80))}; it is also on line ${first}`,
      );
    }
    object.lines.set(key, this.locate().line);
    object.bytes += this.key.length;
    this.key.length = 0;
  }
}
