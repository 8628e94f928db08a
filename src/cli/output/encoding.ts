import { unicodeEscape } from "../../base/ascii.js";
import { ByteBuffer } from "../../base/byte-buffer.js";
import { Fault } from "../../base/fault.js";
import { Token } from "../../base/sink.js";
import { isUnicode, normalizeLabel } from "../../decode/sniff.js";
import loadIconv from "../../host/iconv.cjs";
import { isCodePage } from "../../host/node.js";
import type { Painter } from "../../layout/page.js";
import type { Write } from "../../node/descriptors.js";
import { Bypass, Change, type PainterPart } from "../../pipeline/part.js";
import { UsageError } from "../failures.js";

/** The encoding that output is written in. */
export class OutputEncoding {
  readonly name: string;
  private readonly holdsCharacter = new Map<string, boolean>();
  private suspectCharacters: RegExp | undefined;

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

  get isUnicode(): boolean {
    return isUnicode(this.name);
  }

  /**
   * The filter for the characters that this encoding lacks, if it lacks any.
   *
   * @param isOfInput Whether the input is in this encoding too, so that its tokens need no escapes.
   */
  filter(isOfInput: boolean): PainterPart | undefined {
    if (this.isUnicode) return undefined;
    return {
      option: "outputEncoding",
      changes: isOfInput ? Change.Text : Change.Data,
      holds: false,
      bypass: Bypass.Never,
      create: (out, next) => new Escaper(this, out, next),
    };
  }

  /** Returns a `Write` that takes UTF-8, in whole characters, and gives `write` this encoding. */
  encodeInto(write: Write): Write {
    let pieces = 0;
    return (bytes) => write(this.encode(bytes, pieces++ === 0));
  }

  encode(bytes: Uint8Array, isStart: boolean): Uint8Array {
    const marked = this.bom && isStart ? Buffer.concat([Buffer.from("\ufeff"), bytes]) : bytes;
    if (this.name === "utf-8") return marked;
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(marked);
    if (!this.isUnicode) this.demand(text); // some lack even brackets, or the backslash of an escape
    return loadIconv().encode(text, this.name, { addBOM: false });
  }

  /** Replaces each character of `text` that the encoding lacks. */
  replaceMissing(text: string, replace: (character: string) => string): string {
    return text.replace(this.suspects, (character) =>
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

  /** Matches what the encoding may lack. For a few, that is some of ASCII too. */
  private get suspects(): RegExp {
    if (!this.suspectCharacters) {
      const held = Array.from({ length: 0x80 }, (_, code) => code).filter((code) =>
        this.holds(String.fromCharCode(code)),
      );
      this.suspectCharacters = new RegExp(`[^${held.map(unicodeEscape).join("")}]`, "gu");
    }
    return this.suspectCharacters;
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
class Escaper implements Painter {
  private inString = false;

  constructor(
    private readonly encoding: OutputEncoding,
    private readonly out: ByteBuffer,
    private readonly next: Painter | undefined,
  ) {}

  begin(ink: number): void {
    this.inString = ink <= Token.String;
    this.next?.begin(ink);
  }

  write(source: ByteBuffer, start: number, end: number): void {
    let text = source.text(start, end);
    if (this.inString) text = this.encoding.replaceMissing(text, escapeUnits);
    else this.encoding.demand(text);
    if (!this.next) return this.out.write(text);
    const bytes = ByteBuffer.of(text);
    this.next.write(bytes, 0, bytes.length);
  }

  finish(ink: number): void {
    this.next?.finish(ink);
  }
}

/** A backslash that is missing cannot be escaped, and is left to be refused. */
function escapeUnits(character: string): string {
  return character.replace(/[^\\]/g, (unit) => unicodeEscape(unit.charCodeAt(0)));
}
