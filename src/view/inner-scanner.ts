import type { Place } from "../api/errors.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { Fault } from "../base/fault.js";
import type { Sink } from "../base/sink.js";
import { Edge } from "../base/stage.js";
import { Scanner } from "../scan/scanner.js";
import { resolveSettings } from "../settings/settings.js";

/** Only what proves to be JSON counts towards `maxDepth`. */
const STRICT = /* @__PURE__ */ resolveSettings({ maxDepth: Infinity });

/** A fault inside a string is placed at that string, so nothing in it needs a place of its own. */
const NO_POSITION = { placeAt: (): Place => ({ index: 0, line: 1, column: 1 }) };

export const IGNORING: Sink = {
  open() {},
  close() {},
  token() {},
  part() {},
  note() {},
  endDocument() {},
};

/** Scans strict JSON that is in memory whole, and is followed by a zero byte. */
export class InnerScanner {
  private readonly scanner: Scanner;
  private readonly output: { readonly full: boolean };

  /** @param pauses Is asked after each value and bracket. */
  constructor(
    private readonly text: ByteBuffer,
    private at: number,
    private readonly end: number,
    sink: Sink,
    pauses: () => boolean,
  ) {
    const output = (this.output = new Pause(pauses));
    const wiring = { sink, output, position: NO_POSITION, gaps: undefined, onBoundary: undefined };
    this.scanner = new Scanner(STRICT, wiring, undefined);
  }

  /** Goes on until it has to pause, and returns whether it got to the end. */
  scan(): boolean {
    this.scanner.scan(this.text, this.at, this.end, Edge.Final);
    this.at = this.scanner.reached;
    return !this.output.full;
  }
}

/** A scanner pauses while its output is full. */
class Pause {
  constructor(private readonly pauses: () => boolean) {}

  get full(): boolean {
    return this.pauses();
  }
}

/** Whether the first `end` bytes of `text`, which a zero byte follows, are one JSON value. */
export function isJSON(text: ByteBuffer, end: number): boolean {
  try {
    return new InnerScanner(text, 0, end, IGNORING, () => false).scan();
  } catch (error) {
    if (error instanceof Fault) return false;
    throw error;
  }
}
