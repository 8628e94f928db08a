import type { Place } from "../api/errors.js";
import { type ByteBuffer, NO_TEXT } from "../base/byte-buffer.js";
import { Fault } from "../base/fault.js";
import type { Sink } from "../base/sink.js";
import { Edge } from "../base/stage.js";
import { Scanner } from "../scan/scanner.js";
import { resolveSettings } from "../settings/settings.js";

/** Only what proves to be JSON counts towards `maxDepth`. */
const STRICT = /* @__PURE__ */ resolveSettings({ documents: "multiple", maxDepth: Infinity });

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

/** Scans strict JSON that is in memory whole, one text after another. */
export class InnerScanner {
  private readonly scanner: Scanner;
  private readonly output: Pause;
  private text = NO_TEXT;
  private at = 0;
  private end = 0;

  /** @param pauses Is asked after each value and bracket. */
  constructor(sink: Sink, pauses: () => boolean) {
    const output = (this.output = new Pause(pauses));
    const wiring = { sink, output, position: NO_POSITION, gaps: undefined, onBoundary: undefined };
    this.scanner = new Scanner(STRICT, wiring, undefined);
  }

  /** Takes the next text, which a zero byte must follow. */
  load(text: ByteBuffer, start: number, end: number): void {
    this.text = text;
    this.at = start;
    this.end = end;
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

/** Tells JSON from other text. */
export class JSONChecker {
  private documents = 0;
  private scanner = this.createScanner();

  /** Whether the first `end` bytes of `text`, which a zero byte follows, are one JSON value. */
  accepts(text: ByteBuffer, end: number): boolean {
    this.documents = 0;
    this.scanner.load(text, 0, end);
    try {
      this.scanner.scan();
      return this.documents === 1;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.scanner = this.createScanner();
      return false;
    }
  }

  private createScanner(): InnerScanner {
    return new InnerScanner({ ...IGNORING, endDocument: () => this.documents++ }, () => false);
  }
}
