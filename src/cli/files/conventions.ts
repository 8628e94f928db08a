import { Byte } from "../../base/ascii.js";
import { ByteBuffer } from "../../base/byte-buffer.js";
import { Decoder } from "../../decode/decoder.js";
import { encodingNamed } from "../../decode/named-encoding.js";
import { normalizeLabel, sniff } from "../../decode/sniff.js";

/** How a file is stored, apart from its JSON. */
export interface Conventions {
  readonly encoding: string;
  readonly bom: boolean;
  /** That of its first line, if it has a line break at all. */
  readonly newline: string | undefined;
}

const WINDOW = 16 * 1024;

export function conventionsOf(head: Uint8Array, label: string | undefined): Conventions {
  const { encoding = "utf-8", bomLength = 0 } =
    sniff(head, true, label && normalizeLabel(label)) ?? {};
  return {
    encoding,
    bom: bomLength > 0,
    newline: encoding === "utf-8" ? newlineIn(head) : new NewlineFinder(label).find(head),
  };
}

/** The first line break of a file whose first line is longer than its head. */
export async function findLateNewline(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  label: string | undefined,
): Promise<string | undefined> {
  const finder = new NewlineFinder(label);
  for await (const chunk of chunks) {
    const newline = finder.find(chunk);
    if (newline) return newline;
  }
  return undefined;
}

/** A carriage return counts alone only in text that has no line feed. */
function newlineIn(bytes: Uint8Array, byteBefore?: number): string | undefined {
  const at = bytes.indexOf(Byte.LineFeed);
  if (at >= 0) return (at > 0 ? bytes[at - 1] : byteBefore) === Byte.CarriageReturn ? "\r\n" : "\n";
  return bytes.subarray(0, -2).includes(Byte.CarriageReturn) ? "\r" : undefined;
}

class NewlineFinder {
  private readonly decoder: Decoder;
  private readonly window = new ByteBuffer();
  private lastByte: number | undefined;

  constructor(label: string | undefined) {
    this.decoder = new Decoder(encodingNamed(label));
  }

  find(chunk: Uint8Array): string | undefined {
    const { decoder, window } = this;
    for (decoder.load(chunk); !decoder.empty; window.length = 0) {
      decoder.fill(window, WINDOW);
      const newline = newlineIn(window.bytes.subarray(0, window.length), this.lastByte);
      if (newline) return newline;
      this.lastByte = window.bytes[window.length - 1];
    }
    return undefined;
  }
}
