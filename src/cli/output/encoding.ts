import { unicodeEscape } from "../../base/ascii.js";
import { Fault } from "../../base/fault.js";
import { isUnicode, normalizeLabel } from "../../decode/sniff.js";
import loadIconv from "../../host/iconv.cjs";
import { isCodePage } from "../../host/node.js";
import type { Write } from "../../node/descriptors.js";
import { Bypass, Change, type StagePart } from "../../pipeline/part.js";
import { UsageError } from "../failures.js";
import { Escaper, type Repertoire } from "./escaper.js";

/** The encoding that output is written in. */
export class OutputEncoding implements Repertoire {
  readonly name: string;
  private readonly holdsCharacter = new Map<string, boolean>();
  private mayBeMissing: RegExp | undefined;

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
   * The stage for the characters that this encoding lacks, if it lacks any.
   *
   * @param isOfInput Whether the input is in this encoding too, so that its tokens need no escapes.
   */
  escaper(isOfInput: boolean): StagePart | undefined {
    if (this.isUnicode) return undefined;
    return {
      option: "outputEncoding",
      changes: isOfInput ? Change.Text : Change.Data,
      holds: false,
      bypass: Bypass.Never,
      create: (next) => new Escaper(next, this),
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
    if (!this.isUnicode) this.assertHolds(text); // some lack even brackets, or the backslash of an escape
    return loadIconv().encode(text, this.name, { addBOM: false });
  }

  replaceMissing(text: string, replace: (character: string, index: number) => string): string {
    return text.replace(this.candidates, (character, index: number) =>
      this.holds(character) ? character : replace(character, index),
    );
  }

  assertHolds(text: string): void {
    this.replaceMissing(text, (character) => {
      throw new Fault(
        "invalid-encoding",
        `${this.name} has no "${character}", which only a string can escape`,
      );
    });
  }

  /** Matches what the encoding may lack. For a few, that is some of ASCII too. */
  private get candidates(): RegExp {
    if (!this.mayBeMissing) {
      const held = Array.from({ length: 0x80 }, (_, code) => code).filter((code) =>
        this.holds(String.fromCharCode(code)),
      );
      this.mayBeMissing = new RegExp(`[^${held.map(unicodeEscape).join("")}]`, "gu");
    }
    return this.mayBeMissing;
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
