import { JSONError } from "../../api/errors.js";
import { Byte } from "../../base/ascii.js";
import type { Write } from "../../node/descriptors.js";
import { formatChunks, FILE_BUFFERING } from "../../node/format-file.js";
import type { Checks } from "../../node/guard.js";
import type { EngineOptions } from "../../pipeline/engine.js";
import type { Program } from "../../pipeline/program.js";
import { RecoveringEngine } from "../../pipeline/recovering-engine.js";
import { InvalidInput } from "../failures.js";
import type { Source } from "../files/source.js";
import { withTriedAdvice } from "../report/hints.js";
import { describeAt, formatExcerpt } from "../report/messages.js";
import type { Reporter } from "../report/reporter.js";
import type { OutputEncoding } from "./encoding.js";

type Contents = ReturnType<Source["read"]>;

/** How one input is to be written. */
export interface JobSetup {
  readonly program: Program;
  readonly encoding: OutputEncoding;
  /** For the guard, if the output replaces the input. */
  readonly checks: Checks | undefined;
}

export const UNCHANGED = "unchanged";

const SMALL_INPUT_BUFFERING: EngineOptions = { pauseAt: 4 * 1024 * 1024 };

/** Formats one input. */
export class Job {
  constructor(
    readonly name: string,
    readonly source: Source,
    readonly setup: JobSetup,
    private readonly reporter: Reporter,
    /** Whether the project protects the file from formatting. */
    readonly staysAsItIs: boolean,
  ) {}

  /** @param watch Sees the input on its way in. */
  async run(destination: Write, watch?: (contents: Contents) => Contents): Promise<void> {
    const { program, encoding } = this.setup;
    await this.runIn(
      new RecoveringEngine(program, FILE_BUFFERING),
      encoding.encodeInto(destination),
      watch,
    );
  }

  /** Runs in an engine that may have had other inputs, and gives `write` UTF-8. */
  async runIn(
    engine: RecoveringEngine,
    write: Write,
    watch = (contents: Contents): Contents => contents,
  ): Promise<void> {
    const { source } = this;
    let lastWrite = Promise.resolve();
    const send: Write = (bytes) => (lastWrite = write(bytes));
    try {
      await formatChunks(engine, watch(source.read()), send, source.input.isStream);
    } catch (error) {
      await lastWrite; // nothing may follow a write that has failed
      if (this.setup.program.settings.preview !== undefined) await writePreview(engine, write);
      else await this.writeFinishedLines(engine, write);
      throw this.explain(error, engine);
    } finally {
      this.reporter.endReading();
    }
  }

  /**
   * The output for an input that is at hand whole, in no turn of the event loop: `UNCHANGED` if it equals
   * the input, and nothing if it is too long for that, as deep nesting can make it.
   */
  runSync(): Uint8Array | typeof UNCHANGED | undefined {
    if (this.staysAsItIs) return UNCHANGED;
    const { program, encoding } = this.setup;
    const { head } = this.source;
    const result = (bytes: Uint8Array): Uint8Array | typeof UNCHANGED =>
      Buffer.compare(bytes, head) === 0 ? UNCHANGED : new Uint8Array(bytes);
    const small = encoding.name === "utf-8" ? program.formatSmallInput?.(head) : undefined;
    if (small) return result(small);

    const engine = new RecoveringEngine(program, SMALL_INPUT_BUFFERING);
    const { output } = engine;
    try {
      engine.write(head, true);
      return engine.run() ? result(encoding.encode(output.peek(), true)) : undefined;
    } catch (error) {
      throw this.explain(error, engine);
    } finally {
      output.discard();
      this.reporter.endReading();
    }
  }

  private explain(error: unknown, engine: RecoveringEngine): unknown {
    if (!(error instanceof JSONError)) return error;
    const excerpt = engine.excerpt();
    const diagnosis = withTriedAdvice(error, this.setup.program.settings, this.source);
    return new InvalidInput(
      [describeAt(this.name, error, diagnosis), ...(excerpt ? [formatExcerpt(excerpt)] : [])].join(
        "\n",
      ),
    );
  }

  /** Of many documents, those before an error are still wanted. Half a document is not. */
  private async writeFinishedLines({ output }: RecoveringEngine, write: Write): Promise<void> {
    const { documentPerLine, settings } = this.setup.program;
    const bytes = output.peek();
    const end = bytes.lastIndexOf(Byte.LineFeed) + 1;
    if (end > 0 && (documentPerLine || settings.documents === "embedded")) {
      await write(bytes.subarray(0, end));
    }
  }
}

/** Writes the preview of what came before an error, be that in the text or in reading it. */
async function writePreview(engine: RecoveringEngine, write: Write): Promise<void> {
  engine.abandonInput();
  if (engine.output.ready > 0) await write(engine.output.peek());
}
