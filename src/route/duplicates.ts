import type { Place } from "../api/errors.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { Fault, overMaxBuffer } from "../base/fault.js";
import { Relay } from "../base/relay.js";
import { Container, type Sink, Token } from "../base/sink.js";
import { unquote } from "../base/unquote.js";
import type { Settings } from "../settings/settings.js";

/** Refuses an object that has a key twice. */
export class DuplicateCheck extends Relay {
  /** For each open object: the line of each of its keys, and how many bytes those have. */
  private readonly objects: { readonly lines: Map<string, number>; bytes: number }[] = [];
  private bytes = 0;
  private readonly key = new ByteBuffer();

  /** @param locate Gives the place of the current token. */
  constructor(
    private readonly settings: Settings,
    next: Sink,
    private readonly locate: () => Place,
  ) {
    super(next);
  }

  override open(container: Container): void {
    if (container === Container.Object) this.objects.push({ lines: new Map(), bytes: 0 });
    this.next.open(container);
  }

  override close(container: Container): void {
    if (container === Container.Object) this.bytes -= this.objects.pop()?.bytes ?? 0;
    this.next.close(container);
  }

  override token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (kind === Token.Key) {
      this.hold(source, start, end);
      this.check();
    }
    this.next.token(kind, source, start, end);
  }

  override part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (kind === Token.Key) this.hold(source, start, end);
    this.next.part(kind, source, start, end);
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
