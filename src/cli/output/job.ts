import { JSONError } from "../../api/errors.js";
import type { Options, Repair } from "../../api/options.js";
import { Byte } from "../../base/ascii.js";
import type { Write } from "../../node/descriptors.js";
import { formatChunks, TO_FILE } from "../../node/format-file.js";
import { assemble } from "../../pipeline/all-parts.js";
import { Engine } from "../../pipeline/engine.js";
import type { Link, Program } from "../../pipeline/program.js";
import { resolveSettings, type Settings } from "../../settings/settings.js";
import { UsageError } from "../arguments/flags.js";
import { type Input, isStream, readInput, STANDARD_INPUT } from "../files/find.js";
import { describeAt, describeError, formatExcerpt } from "../report/messages.js";
import type { Progress } from "../report/progress.js";
import type { OutputEncoding } from "./encoding.js";

/** After this many, mends are only counted. */
const MENDS_SHOWN = 20;

/** Input that is not valid. The message is complete, with its place and an excerpt. */
export class InvalidInput extends Error {}

/** How one input is to be written. */
export interface Recipe {
  readonly options: Options;
  readonly color: Settings["color"];
  readonly encoding: OutputEncoding;
  readonly presenter?: (settings: Settings) => Link;
  /** Whether the output goes to a temporary file, which a signal must remove. */
  readonly toFile: boolean;
}

export function nameOf({ file }: Input): string {
  return file === STANDARD_INPUT ? "<stdin>" : file;
}

/** Formats one input, and tells the user of its mends. */
export class Job {
  private readonly program: Program;
  private mends = 0;
  /** Mends and progress are reported for the first run alone. */
  private repeated = false;

  constructor(
    readonly input: Input,
    private readonly recipe: Recipe,
    private readonly progress: Progress,
  ) {
    try {
      const settings = resolveSettings({
        ...recipe.options,
        onRepair: (mend) => this.report(mend),
      });
      this.program = recipe.encoding.applyTo(
        assemble({ ...settings, color: recipe.color }, recipe.presenter?.(settings)),
      );
    } catch (error) {
      throw error instanceof TypeError ? new UsageError(error.message) : error;
    }
  }

  async run(destination: Write): Promise<void> {
    const { input, recipe, progress } = this;
    const engine = new Engine(this.program, TO_FILE);
    const write = recipe.encoding.encodeInto(destination);
    const chunks = readInput(input, {
      onRead: this.repeated ? undefined : (bytes) => (progress.done += bytes),
      heedsSignals: recipe.toFile,
    });
    try {
      await formatChunks(engine, chunks, write, isStream(input));
    } catch (error) {
      if (!(error instanceof JSONError)) throw error;
      await this.writeFinishedLines(engine, write);
      const excerpt = engine.excerpt();
      const lines = [
        describeError(nameOf(input), error),
        ...(excerpt ? [formatExcerpt(excerpt)] : []),
      ];
      throw new InvalidInput(lines.join("\n"));
    } finally {
      this.summarise();
    }
  }

  /** Of many documents, those before an error are still wanted. Half of a single one is not. */
  private async writeFinishedLines({ output }: Engine, write: Write): Promise<void> {
    const bytes = output.peek();
    const end = bytes.lastIndexOf(Byte.LineFeed) + 1;
    if (end > 0 && this.program.documentPerLine) {
      await write(bytes.subarray(0, end));
    }
  }

  private report(mend: Repair): void {
    if (!this.repeated && ++this.mends <= MENDS_SHOWN) {
      this.progress.say(describeAt(nameOf(this.input), mend));
    }
  }

  private summarise(): void {
    const { mends } = this;
    if (!this.repeated && mends > MENDS_SHOWN) {
      const summary = new Error(`and ${mends - MENDS_SHOWN} more, ${mends} in all`);
      this.progress.say(describeError(nameOf(this.input), summary));
    }
    this.repeated = true;
  }
}
