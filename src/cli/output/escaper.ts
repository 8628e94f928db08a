import { unicodeEscape } from "../../base/ascii.js";
import { ByteBuffer } from "../../base/byte-buffer.js";
import { Fault } from "../../base/fault.js";
import { Relay } from "../../base/relay.js";
import { type Note, type Sink, Token } from "../../base/sink.js";

/** The characters that an encoding has. */
export interface Repertoire {
  /** Replaces each character of `text` that it lacks. */
  replaceMissing(text: string, replace: (character: string, index: number) => string): string;
  /** Throws if it lacks a character of `text`. */
  assertHolds(text: string): void;
}

/**
 * Writes what an encoding lacks as `\u` escapes, and refuses it outside strings. It comes before the
 * layout, which so measures what is written.
 */
export class Escaper extends Relay {
  private readonly escaped = new ByteBuffer();
  /** Whether the last piece of a string ended in the backslash of an escape. */
  private afterBackslash = false;

  constructor(
    next: Sink,
    private readonly repertoire: Repertoire,
  ) {
    super(next);
  }

  override token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    const escaped = this.escape(kind, source.text(start, end));
    this.afterBackslash = false;
    this.next.token(kind, escaped, 0, escaped.length);
  }

  override part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    const text = source.text(start, end);
    const escaped = this.escape(kind, text);
    this.afterBackslash = this.isEscaped(text, text.length);
    this.next.part(kind, escaped, 0, escaped.length);
  }

  override note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    this.repertoire.assertHolds(source.text(start, end));
    this.next.note(flags, source, start, end);
  }

  private escape(kind: Token, text: string): ByteBuffer {
    const { escaped, repertoire } = this;
    escaped.length = 0;
    if (kind > Token.String) repertoire.assertHolds(text);
    escaped.write(
      repertoire.replaceMissing(text, (character, index) => {
        // A backslash that is missing cannot be escaped, and is refused when it is encoded.
        if (character === "\\") return character;
        if (this.isEscaped(text, index)) {
          const reason = `The output's encoding has no "${character}", and a backslash before it rules out an escape`;
          throw new Fault("invalid-encoding", reason);
        }
        return character.replace(/[^]/g, (unit) => unicodeEscape(unit.charCodeAt(0)));
      }),
    );
    return escaped;
  }

  /** Whether the character at `index` follows the backslash of an escape, as any may in loose text. */
  private isEscaped(text: string, index: number): boolean {
    let start = index;
    while (text[start - 1] === "\\") start--;
    return (index - start + Number(start === 0 && this.afterBackslash)) % 2 === 1;
  }
}
