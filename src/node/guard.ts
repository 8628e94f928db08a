import { Buffer } from "node:buffer";
import { JSONError } from "../api/errors.js";
import type { Options } from "../api/options.js";
import { Byte } from "../base/ascii.js";
import { diagnosisOf } from "../base/diagnosis.js";
import type { Chunk } from "../decode/decoder.js";
import { assemble } from "../pipeline/all-parts.js";
import { Engine } from "../pipeline/engine.js";
import { Change } from "../pipeline/part.js";
import type { Program } from "../pipeline/program.js";
import { optionsFor } from "../settings/schema.js";
import { resolveSettings } from "../settings/settings.js";
import type { Chunks, Write } from "./descriptors.js";
import { StreamComparison } from "./stream-comparison.js";
import { Refusal } from "./refusal.js";

/** The name of a file that has one record a line. */
const LINES_NAME = /\.(jsonl|ndjson)$/i;

/** White space, and what the Unicode forms add to it: zero bytes and a byte order mark. */
const BLANK = [0x20, 0x09, 0x0a, 0x0d, 0x00, 0xef, 0xbb, 0xbf, 0xfe, 0xff];

/** The programs that read the new text and, if its tokens are to be the same, the old. */
export interface Checks {
  readonly old: Program | undefined;
  readonly fresh: Program;
  /** Stands in for `fresh` if the file's name says that it has one record a line. */
  readonly freshLines: Program;
  /** The bytes that a text with nothing in it may have. */
  readonly blank: ReadonlySet<number>;
}

/**
 * Throws a `TypeError` if the output of `program` is never to replace its input.
 *
 * @param encoding That of the new text.
 */
export function compileChecks(program: Program, { encoding }: { encoding: string }): Checks {
  const view = program.optionThatChanges(Change.View);
  if (view) throw new TypeError(`With "${view}" the output cannot replace the input`);

  const { settings } = program;
  const { syntax, documents, comments, invalidLines, escapes, allowsEmpty } = settings;
  const reader = (changes: Options): Program => {
    // The formatter has made these checks and reports already.
    const quiet = { duplicateKeys: "allow", onRepair: undefined } as const;
    const options = { ...optionsFor(settings, "reading"), ...quiet, escapes, ...changes };
    return assemble({ ...resolveSettings(options), allowsEmpty });
  };
  const extracts = documents === "embedded" && settings.surroundingText === "strip";
  const freshReader = (framing: Options["documents"]): Program =>
    reader({
      encoding,
      syntax: syntax !== "repair" ? syntax : comments === "keep" ? "jsonc" : "json",
      documents: framing,
      invalidLines: invalidLines === "keep" ? "keep" : "error",
    });
  const fresh = freshReader(extracts ? "multiple" : documents);
  return {
    old: program.optionThatChanges(Change.Data) ? undefined : reader({}),
    fresh,
    freshLines: documents === "single" || documents === "lines" ? fresh : freshReader("lines"),
    blank: new Set(settings.slurp ? [...BLANK, Byte.OpenBracket, Byte.CloseBracket] : BLANK),
  };
}

/**
 * Checks the text that is to replace its own source, as both stream by. It must be valid in the
 * file's syntax and, unless an option is meant to change them, have the same tokens. Whatever the
 * options, a file is not emptied.
 */
export class Guard {
  private readonly old: Engine | undefined;
  private readonly fresh: Engine;
  private readonly tokens = new StreamComparison();
  private hadContent = false;
  private hasContent = false;
  private readonly isLines: boolean;

  /** @param name The file's name, less the extension of its compression. */
  constructor(
    private readonly checks: Checks,
    name: string,
  ) {
    this.isLines = LINES_NAME.test(name) && checks.freshLines !== checks.fresh;
    this.old = checks.old && new Engine(checks.old);
    this.fresh = new Engine(this.isLines ? checks.freshLines : checks.fresh);
  }

  /** Checks two texts that are at hand whole. */
  static checkWhole(checks: Checks, name: string, old: Uint8Array, fresh: Uint8Array): void {
    // Most small files minify to the same bytes in one call each, which spares two engines.
    const view = checks.old?.formatSmallInput?.(old);
    const minified = view && new Uint8Array(view); // the next call writes over it
    const again = minified && checks.fresh.formatSmallInput?.(fresh);
    if (again && Buffer.compare(minified, again) === 0) return;

    const guard = new Guard(checks, name);
    guard.readOld(old);
    guard.readFresh(fresh);
    guard.end();
  }

  /** Passes the old text on. It sees each chunk second, so that the formatter reports bad input. */
  async *watch(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Chunks {
    for await (const chunk of chunks) {
      yield chunk;
      this.readOld(chunk);
    }
  }

  /** Returns a `Write` that checks the new text before it gives it to `write`. */
  check(write: Write): Write {
    return async (bytes) => {
      this.readFresh(bytes);
      await write(bytes);
    };
  }

  /** Both texts have ended. */
  end(): void {
    if (this.hadContent && !this.hasContent) throw new Refusal("nothing would be left of it");
    this.read(this.fresh, "", true);
    if (!this.old) return;
    this.read(this.old, "", true);
    if (!this.tokens.equal) throw new Refusal("the new text would not hold the same data");
  }

  private readOld(bytes: Uint8Array): void {
    this.hadContent ||= !this.isBlank(bytes);
    if (this.old) this.read(this.old, bytes, false);
  }

  private readFresh(bytes: Uint8Array): void {
    this.hasContent ||= !this.isBlank(bytes);
    this.read(this.fresh, bytes, false);
  }

  private isBlank(bytes: Uint8Array): boolean {
    return bytes.every((byte) => this.checks.blank.has(byte));
  }

  private read(engine: Engine, chunk: Chunk, last: boolean): void {
    try {
      engine.write(chunk, last);
      engine.run();
    } catch (error) {
      if (!(error instanceof JSONError)) throw error;
      const valid = this.isLines ? "one record a line, as its name says" : "valid";
      const fault = `${diagnosisOf(error).reason} (line ${error.line}, column ${error.column})`;
      throw new Refusal(`the new text would not be ${valid}: ${fault}`, error);
    }
    if (this.old) this.tokens.add(engine === this.old ? 0 : 1, engine.output.peek());
    engine.output.discard();
  }
}
