import { JSONError } from "../api/errors.js";
import type { Options } from "../api/options.js";
import type { Chunk } from "../decode/decoder.js";
import { assemble } from "../pipeline/all-parts.js";
import { Engine } from "../pipeline/engine.js";
import { Change } from "../pipeline/part.js";
import type { Program } from "../pipeline/program.js";
import { optionsFor } from "../settings/schema.js";
import { resolveSettings } from "../settings/settings.js";
import type { Chunks, Write } from "./descriptors.js";
import { Lockstep } from "./lockstep.js";

/** A file that is left as it is, because its new text would be wrong. */
export class Refusal extends Error {
  constructor(reason: string, cause?: unknown) {
    super(`The file is left as it is: ${reason}`, { cause });
  }
}

/** What is known of the new text, besides the program that makes it. */
export interface Expectation {
  readonly encoding: string;
  /** Whether the file's name says that it has one record a line. */
  readonly isLines?: boolean;
}

/** The programs that read the new text and, if its tokens are to be the same, the old. */
export interface Checks {
  readonly old: Program | undefined;
  readonly fresh: Program;
}

/** Throws a `TypeError` if the output of `program` is never to replace its input. */
export function compileChecks(program: Program, { encoding, isLines }: Expectation): Checks {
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
  return {
    old: program.optionThatChanges(Change.Data) ? undefined : reader({}),
    fresh: reader({
      encoding,
      syntax: syntax !== "repair" ? syntax : comments === "keep" ? "jsonc" : "json",
      documents: isLines ? "lines" : extracts ? "multiple" : documents,
      invalidLines: invalidLines === "keep" ? "keep" : "error",
    }),
  };
}

/**
 * Checks the text that is to replace its own source, as both stream by. It must be valid in the
 * file's syntax and, unless an option is meant to change them, have the same tokens.
 */
export class Guard {
  private readonly old: Engine | undefined;
  private readonly fresh: Engine;
  private readonly tokens = new Lockstep();

  constructor({ old, fresh }: Checks) {
    this.old = old && new Engine(old);
    this.fresh = new Engine(fresh);
  }

  /** Passes the old text on. It sees each chunk second, so that the formatter reports bad input. */
  async *watch(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Chunks {
    for await (const chunk of chunks) {
      yield chunk;
      if (this.old) this.read(this.old, chunk, false);
    }
  }

  /** Returns a `Write` that checks the new text before it gives it to `write`. */
  check(write: Write): Write {
    return async (bytes) => {
      this.read(this.fresh, bytes, false);
      await write(bytes);
    };
  }

  /** Checks two texts that are at hand whole. */
  checkWhole(old: Uint8Array, fresh: Uint8Array): void {
    if (this.old) this.read(this.old, old, false);
    this.read(this.fresh, fresh, false);
    this.end();
  }

  /** Both texts have ended. */
  end(): void {
    this.read(this.fresh, "", true);
    if (!this.old) return;
    this.read(this.old, "", true);
    if (!this.tokens.equal) throw new Refusal("the new text would not hold the same data");
  }

  private read(engine: Engine, chunk: Chunk, last: boolean): void {
    try {
      engine.write(chunk, last);
      engine.run();
    } catch (error) {
      if (!(error instanceof JSONError)) throw error;
      throw new Refusal(`the new text would not be valid: ${withoutAdvice(error.message)}`, error);
    }
    if (this.old) this.tokens.add(engine === this.old ? 0 : 1, engine.output.peek());
    engine.output.discard();
  }
}

/** The message of a `JSONError` without the options that it suggests. */
export function withoutAdvice(message: string): string {
  return message.replace(/; .*(?= \(line)/, "");
}
