import { ByteBuffer } from "../../base/byte-buffer.js";
import { Decoder } from "../../decode/decoder.js";
import { sniff, SNIFF_LENGTH } from "../../decode/sniff.js";
import { type Input, readInput } from "./find.js";

/** How a file is stored, apart from its JSON. */
export interface Conventions {
  readonly encoding: string;
  readonly bom: boolean;
  /** That of its first line, if it has a line break at all. */
  readonly newline: string | undefined;
  /** That of its second line, if that is indented. */
  readonly indent: string | undefined;
}

const WINDOW = 16 * 1024;

/** Reads a file up to its first line break. */
export async function readConventions(
  input: Input,
  label: string | undefined,
): Promise<Conventions> {
  const decoder = new Decoder(label);
  const window = new ByteBuffer();
  const head: number[] = [];
  let lineEnd: RegExpExecArray | null = null;
  let lastByte = "";
  for await (const chunk of readInput(input)) {
    head.push(...chunk.subarray(0, SNIFF_LENGTH - head.length));
    for (decoder.load(chunk); !decoder.empty && !lineEnd; window.length = 0) {
      decoder.fill(window, WINDOW);
      const bytes = Buffer.from(window.bytes.buffer, 0, window.length);
      if (bytes.includes("\n") || bytes.includes("\r") || lastByte === "\r") {
        lineEnd = /(\r?\n|\r(?=[^\n]))([ \t]*)/.exec(lastByte + bytes.toString("latin1"));
      }
      lastByte = bytes.toString("latin1", bytes.length - 1);
    }
    if (lineEnd) break;
  }
  const { encoding = "utf-8", bomLength = 0 } = sniff(head, true, label) ?? {};
  return { encoding, bom: bomLength > 0, newline: lineEnd?.[1], indent: lineEnd?.[2] || undefined };
}
