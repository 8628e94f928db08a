import { Fault } from "../../api/errors.js";
import { unicodeEscape } from "../../base/ascii.js";
import { ByteBuffer } from "../../base/byte-buffer.js";
import { type Note, Token } from "../../base/sink.js";
import { isUnicode, normalizeLabel } from "../../decode/sniff.js";
import loadIconv from "../../host/iconv.cjs";
import { isCodePage } from "../../host/node.js";
import { CommentPrinter } from "../../layout/comment-printer.js";
import type { Write } from "../../node/descriptors.js";
import type { CreatePrinter } from "../../pipeline/chain.js";
import { UsageError } from "../arguments/flags.js";

/** The encoding that output is written in. */
export class OutputEncoding {
  private readonly name: string;
  private readonly holdsCharacter = new Map<string, boolean>();

  /** @param bom Whether a byte order mark goes first. Without a byte order in `label`, one does. */
  constructor(
    label: string,
    private readonly bom: boolean = false,
  ) {
    this.name = normalizeLabel(label);
    if (/^utf-(16|32)$/.test(this.name)) {
      this.name += "le";
      this.bom = true;
    }
    if (!isUnicode(this.name) && !isCodePage(label)) {
      throw new UsageError(`Output cannot be written in the encoding "${label}"`);
    }
  }

  /** The printer that this encoding needs, if it lacks some characters. */
  get createPrinter(): CreatePrinter | undefined {
    return isUnicode(this.name) ? undefined : (...args) => new EscapingPrinter(this, ...args);
  }

  /** Returns a `Write` that takes UTF-8, in whole characters, and gives `write` this encoding. */
  encodeInto(write: Write): Write {
    let bom = this.bom ? "\ufeff" : "";
    return (bytes) => {
      const marked = bom ? Buffer.concat([Buffer.from(bom), bytes]) : bytes;
      bom = "";
      if (this.name === "utf-8") return write(marked);
      const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(marked);
      return write(loadIconv().encode(text, this.name, { addBOM: false }));
    };
  }

  /** Replaces each character of `text` that the encoding lacks. */
  replaceMissing(text: string, replace: (character: string) => string): string {
    if (isUnicode(this.name)) return text;
    return text.replace(/[^\0-\x7f]/gu, (character) =>
      this.holds(character) ? character : replace(character),
    );
  }

  /** Throws if the encoding lacks a character of `text`, where there is no escape for it. */
  demand(text: string): void {
    this.replaceMissing(text, (character) => {
      throw new Fault(
        "invalid-encoding",
        `${this.name} has no "${character}", which only a string can escape`,
      );
    });
  }

  private holds(character: string): boolean {
    let holds = this.holdsCharacter.get(character);
    if (holds === undefined) {
      const iconv = loadIconv();
      holds =
        character !== "\ufffd" &&
        iconv.decode(iconv.encode(character, this.name), this.name) === character;
      this.holdsCharacter.set(character, holds);
    }
    return holds;
  }
}

/** Writes what an encoding lacks as `\u` escapes, and refuses it outside strings. */
class EscapingPrinter extends CommentPrinter {
  private readonly scratch = new ByteBuffer();

  constructor(
    private readonly encoding: OutputEncoding,
    ...args: Parameters<CreatePrinter>
  ) {
    super(...args);
  }

  override token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.part(kind, source, start, end);
    super.token(kind, source, end, end);
  }

  override part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (kind > Token.String || start === end) return super.part(kind, source, start, end);
    const { scratch } = this;
    const escape = (character: string): string =>
      character.replace(/[^]/g, (unit) => unicodeEscape(unit.charCodeAt(0)));
    scratch.length = 0;
    scratch.write(this.encoding.replaceMissing(source.text(start, end), escape));
    super.part(kind, scratch, 0, scratch.length);
  }

  override note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    this.encoding.demand(source.text(start, end));
    super.note(flags, source, start, end);
  }
}
