import { decodeUtf8 } from "#host";
import { isSpace } from "../scan/lexemes.js";

/** How many milliseconds white space waits for a token, after which it would be mere layout. */
const PATIENCE = 100;

/** More white space than this says nothing more. */
const MAX_HELD = 4096;

export function isBlank(bytes: Uint8Array): boolean {
  return bytes.every(isSpace);
}

/**
 * The white space at the end of a body so far. The formatter drops it, but if the handler then falls
 * silent it meant something: it keeps the connection alive, or ends a line that the client waits for.
 */
export class Heartbeat {
  private space = "";
  /** Whether the formatter has ended a line whose line break has yet to come in. */
  private skipsLineBreak = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** @param endsLines Whether the formatter writes a line break after each document. */
  constructor(
    private readonly send: (space: string) => void,
    private readonly endsLines: boolean,
  ) {}

  /** Takes note of a chunk of the body. */
  record(chunk: Uint8Array): void {
    let start = chunk.length;
    while (start > 0 && isSpace(chunk[start - 1])) start--;
    if (start > 0) {
      this.cancel();
      this.space = "";
      this.skipsLineBreak = this.endsLines;
    }
    this.space += decodeUtf8(chunk.subarray(start, start + MAX_HELD - this.space.length));
    if (this.skipsLineBreak && this.space.includes("\n")) {
      this.space = this.space.slice(this.space.indexOf("\n") + 1);
      this.skipsLineBreak = false;
    }
  }

  /** Sends the white space shortly, unless a token comes first. */
  schedule(): void {
    if (this.space !== "") this.timer ??= setTimeout(() => this.beat(), PATIENCE);
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private beat(): void {
    const space = this.space;
    this.space = "";
    this.timer = undefined;
    if (space !== "") this.send(space);
  }
}
