import { Byte } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { overMaxBuffer } from "../base/fault.js";
import type { Output } from "../base/output.js";
import { Relay } from "../base/relay.js";
import { type Container, type Sink, Token } from "../base/sink.js";
import { tooDeep } from "../scan/diagnose.js";
import type { Settings } from "../settings/settings.js";
import { IGNORING, InnerScanner, JSONChecker } from "./inner-scanner.js";
import {
  bracketedText,
  looseBracketedText,
  mayHoldJSON,
  startsLikeJSON,
} from "./json-in-string.js";

/** Sends a string whose whole text is an object or array as the tokens of that value. */
export class ExpandStrings extends Relay {
  private depth = 0;
  /** The pieces of a string that may turn out to hold JSON. */
  private readonly held = new ByteBuffer();
  /** Whether the current string is known to stay one. */
  private passing = false;
  /** The text of a string, while it is checked. */
  private readonly candidate = new ByteBuffer();
  private readonly checker = new JSONChecker();

  /**
   * The text of the string that is being sent. A string within it is decoded onto its own bytes, so
   * however deep they nest, all of them take no more room than the outermost.
   */
  private readonly text = new ByteBuffer();
  /** How many of those strings are under way. Each level has a scanner, which is used again and again. */
  private levels = 0;
  private readonly scanners: InnerScanner[] = [];

  private readonly innerSink: Sink = {
    ...IGNORING,
    open: (container) => this.open(container),
    close: (container) => this.close(container),
    token: (kind, source, start, end) => {
      if (kind !== Token.String || !this.expand(source, start, end)) {
        this.next.token(kind, source, start, end);
      }
    },
  };

  constructor(
    private readonly settings: Settings,
    next: Sink,
    private readonly output: Output,
  ) {
    super(next);
  }

  resume(): void {
    const { scanners, output } = this;
    while (this.levels > 0 && !output.full) {
      if (scanners[this.levels - 1].scan()) this.levels--;
    }
  }

  override open(container: Container): void {
    const { maxDepth } = this.settings;
    if (++this.depth > maxDepth) throw tooDeep(undefined, maxDepth);
    this.next.open(container);
  }

  override close(container: Container): void {
    this.depth--;
    this.next.close(container);
  }

  override token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    const { held } = this;
    const isPlain =
      held.length === 0 && (kind !== Token.String || this.passing || !mayHoldJSON(source, start));
    if (isPlain) this.next.token(kind, source, start, end);
    else {
      this.hold(source, start, end);
      if (!this.passing && this.expand(held, 0, held.length)) this.resume();
      else this.next.token(kind, held, 0, held.length);
      held.length = 0;
    }
    this.passing = false;
  }

  override part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    const { held } = this;
    if (kind !== Token.String || this.passing) return this.next.part(kind, source, start, end);
    this.hold(source, start, end);
    if (!this.passing) return;
    this.next.part(kind, held, 0, held.length);
    held.length = 0;
  }

  /** Adds a piece of a string, and notes if that shows it to stay one. */
  private hold(source: ByteBuffer, start: number, end: number): void {
    const { held } = this;
    const { maxBuffer } = this.settings;
    held.append(source, start, end);
    if (held.length > 1 && !mayHoldJSON(held, 0)) this.passing = true;
    else if (held.length > maxBuffer) {
      if (startsLikeJSON(held.text(0, maxBuffer))) {
        throw overMaxBuffer("A string to expand", maxBuffer);
      }
      this.passing = true;
    }
  }

  /** Returns whether a string token holds JSON. If so, that is sent next. */
  private expand(source: ByteBuffer, start: number, end: number): boolean {
    if (!mayHoldJSON(source, start)) return false;
    const { text, candidate, levels: level } = this;
    const decode =
      level === 0 && this.settings.syntax === "loose" ? looseBracketedText : bracketedText;
    const decoded = decode(source.text(start, end));
    if (decoded === undefined) return false;
    candidate.length = 0;
    candidate.write(decoded);
    const { length } = candidate;
    candidate.push(Byte.Nul);
    if (!this.checker.accepts(candidate, length)) return false;

    const at = level === 0 ? 0 : start;
    if (level === 0) text.swap(candidate);
    else text.bytes.set(candidate.bytes.subarray(0, candidate.length), at);
    (this.scanners[level] ??= this.createScanner(level)).load(text, at, at + length);
    this.levels++;
    return true;
  }

  private createScanner(level: number): InnerScanner {
    return new InnerScanner(this.innerSink, () => this.output.full || this.levels > level + 1);
  }
}
