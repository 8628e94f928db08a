import { JSONError } from "../../api/errors.js";
import { Byte } from "../../base/ascii.js";
import type { Write } from "../../node/descriptors.js";
import { formatChunks, TO_FILE } from "../../node/format-file.js";
import type { Expectation } from "../../node/guard.js";
import { Lockstep } from "../../node/lockstep.js";
import { Engine } from "../../pipeline/engine.js";
import type { Program } from "../../pipeline/program.js";
import { InvalidInput } from "../failures.js";
import type { Source } from "../files/source.js";
import { withTriedAdvice } from "../report/hints.js";
import { describeAt, describeError, formatExcerpt } from "../report/messages.js";
import type { Reporter } from "../report/reporter.js";
import type { OutputEncoding } from "./encoding.js";

type Contents = ReturnType<Source["read"]>;

/** How one input is to be written. */
export interface Recipe {
  readonly program: Program;
  readonly encoding: OutputEncoding;
  /** What the guard is to expect, if the output replaces the input. */
  readonly expectation: Expectation | undefined;
}

/** Formats one input. */
export class Job {
  constructor(
    readonly name: string,
    readonly source: Source,
    readonly recipe: Recipe,
    private readonly reporter: Reporter,
  ) {}

  /** @param watch Sees the input on its way in. */
  async run(destination: Write, watch?: (contents: Contents) => Contents): Promise<void> {
    const { program, encoding } = this.recipe;
    await this.runIn(new Engine(program, TO_FILE), encoding.encodeInto(destination), watch);
  }

  /** Runs in an engine that may have had other inputs, and gives `write` UTF-8. */
  async runIn(
    engine: Engine,
    write: Write,
    watch = (contents: Contents): Contents => contents,
  ): Promise<void> {
    const { source } = this;
    try {
      await formatChunks(engine, watch(source.read()), write, source.input.isStream);
    } catch (error) {
      if (error instanceof JSONError) await this.writeFinishedLines(engine, write);
      throw this.explain(error, engine);
    } finally {
      this.reporter.endReading();
    }
  }

  /** Whether formatting changes an input that is at hand whole. It takes no turn of the event loop. */
  changesAtOnce(): boolean {
    const { program, encoding } = this.recipe;
    const { head } = this.source;
    const engine = new Engine(program, TO_FILE);
    const { output } = engine;
    try {
      engine.write(head, true);
      if (engine.run()) return Buffer.compare(encoding.encode(output.peek(), true), head) !== 0;
      // Deep nesting can make the output any number of times the input.
      const same = new Lockstep();
      same.add(0, head);
      for (let done = false, isStart = true; ; done = engine.run(), isStart = false) {
        same.add(1, encoding.encode(output.peek(), isStart));
        if (done) return !same.equal;
        output.discard();
      }
    } catch (error) {
      throw this.explain(error, engine);
    } finally {
      output.discard();
      this.reporter.endReading();
    }
  }

  /** Throws if what has been read makes the output unfit to replace the input unasked. */
  demandCertainty(): void {
    const guess = this.reporter.firstGuess;
    if (!guess) return;
    const message =
      "The file is left as it is, since this repair is a guess; write the result to another file with -o, and look it over";
    throw new InvalidInput(describeAt(this.name, { ...guess, message }));
  }

  private explain(error: unknown, engine: Engine): unknown {
    if (!(error instanceof JSONError)) return error;
    const excerpt = engine.excerpt();
    error.message = withTriedAdvice(error, this.recipe.program.settings, this.source);
    return new InvalidInput(
      [describeError(this.name, error), ...(excerpt ? [formatExcerpt(excerpt)] : [])].join("\n"),
    );
  }

  /** Of many documents, those before an error are still wanted. Half of a single one is not. */
  private async writeFinishedLines({ output }: Engine, write: Write): Promise<void> {
    const { documentPerLine, settings } = this.recipe.program;
    const bytes = output.peek();
    const end = bytes.lastIndexOf(Byte.LineFeed) + 1;
    if (end > 0 && (documentPerLine || settings.documents === "embedded")) {
      await write(bytes.subarray(0, end));
    }
  }
}
