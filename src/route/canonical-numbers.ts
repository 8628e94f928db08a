import { ByteBuffer } from "../base/byte-buffer.js";
import { Fault, overMaxBuffer } from "../base/fault.js";
import { Relay } from "../base/relay.js";
import { type Sink, Token } from "../base/sink.js";

/** How much of a number a message quotes. */
const QUOTED = 40;

/** Spells numbers as RFC 8785 does, which is as JavaScript prints the nearest double. */
export class CanonicalNumbers extends Relay {
  private readonly number = new ByteBuffer();

  constructor(
    next: Sink,
    private readonly maxBuffer: number,
  ) {
    super(next);
  }

  override token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (!isNumber(kind)) return this.next.token(kind, source, start, end);
    const { number } = this;
    this.part(kind, source, start, end);
    const text = respell(number.text());
    number.length = 0;
    number.write(text);
    this.next.token(Token.Number, number, 0, number.length);
    number.length = 0;
  }

  override part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (!isNumber(kind)) return this.next.part(kind, source, start, end);
    this.number.append(source, start, end);
    if (this.number.length > this.maxBuffer) throw overMaxBuffer("A number", this.maxBuffer);
  }
}

function isNumber(kind: Token): boolean {
  return kind === Token.Number || kind === Token.Exponent;
}

/** A fraction may be rounded, as the RFC wants. An integer may not: it is likely to be an id. */
function respell(text: string): string {
  const value = Number(text);
  const spelled = String(value);
  if (spelled === text) return text;
  const refuse = (reason: string): Fault =>
    new Fault("not-canonical", `${text.slice(0, QUOTED)}${text[QUOTED] ? "…" : ""} ${reason}`);

  const { digits, exponent } = decimalOf(text);
  if (!Number.isFinite(value) || (value === 0 && digits !== "")) {
    throw refuse("is out of range for canonical JSON");
  }
  if (exponent >= 0 && digits !== "") {
    const result = decimalOf(spelled);
    if (result.digits !== digits || result.exponent !== exponent) {
      throw refuse(`would become ${spelled} in canonical JSON; write it as a string`);
    }
  }
  return spelled;
}

/** The size of a number exactly: digits without zeros at either end, times a power of ten. */
function decimalOf(text: string): { digits: string; exponent: number } {
  const [mantissa, power = "0"] = text.split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const all = (whole + fraction).replace(/^-?0*/, "");
  let length = all.length;
  while (all[length - 1] === "0") length--;
  const exponent = Number(power) - fraction.length + (all.length - length);
  return { digits: all.slice(0, length), exponent };
}
