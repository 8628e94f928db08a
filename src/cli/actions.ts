import { readChunks, type Write } from "../node/descriptors.js";
import { formatChunks, FILE_BUFFERING } from "../node/format-file.js";
import { Refusal } from "../node/refusal.js";
import type { Produce } from "../node/replace-file.js";
import { ManyInputsEngine } from "../pipeline/many-inputs-engine.js";
import { escapeControls } from "../values/escape.js";
import type { Arguments } from "./arguments/parse.js";
import { InvalidInput, UsageError } from "./failures.js";
import { compressionByName } from "./files/compression.js";
import {
  readBeforeAndAfter,
  rewriteInput,
  rewriteSmallInput,
  toFile,
  toStdout,
  wouldChange,
} from "./output/destinations.js";
import { unifiedDiff } from "./output/diff.js";
import type { Job } from "./output/job.js";
import { describeAt } from "./report/messages.js";
import type { Reporter } from "./report/reporter.js";
import { STDIN, writeOutput } from "./standard-streams.js";

/** What the command line asks to be done with each job. */
export class Actions {
  /** @param target The file that `-o` names. */
  constructor(
    private readonly args: Arguments,
    private readonly target: string | undefined,
    private readonly isOnTerminal: boolean,
    private readonly reporter: Reporter,
  ) {}

  /**
   * Returns whether the input has been, or would be, changed.
   *
   * @param differs Whether the output is known not to be the input.
   */
  async perform(job: Job, differs: boolean): Promise<boolean> {
    const { args, target } = this;
    try {
      if (job.staysAsItIs) {
        // An editor replaces its text with the output, so the file must come back whole.
        if (args.action === "print" && !job.setup.checks) await this.copy(job.source.read());
        return false;
      }
      if (args.action === "check") return await this.check(job, differs);
      if (args.action === "write") return await this.write(job);
      if (args.action === "validate") await job.run(() => Promise.resolve());
      else if (target === undefined || !job.setup.checks) {
        await this.send((write) => job.run(write));
      } else await rewriteInput(job, target, () => this.assertMapMatched(job));
      return false;
    } finally {
      job.source.close();
    }
  }

  /** Starts to write a job's whole output onto its input. It is done with the job when it returns. */
  startRewrite(job: Job, output: Uint8Array): Promise<boolean> {
    this.assertMayReplace(job);
    return rewriteSmallInput(job, output);
  }

  /** An editor replaces its text with the output, so a file that is left out must come back whole. */
  copyStandardInput(): Promise<void> {
    const isWanted = this.args.action === "print";
    return this.send(async (write) => {
      for await (const chunk of readChunks(STDIN, true)) if (isWanted) await write(chunk);
    });
  }

  /** Writes the values of all jobs as one array, in the layout of the first. */
  slurp(jobs: AsyncIterable<Job>): Promise<void> {
    return this.send(async (destination) => {
      let output: { engine: ManyInputsEngine; write: Write } | undefined;
      const finish = async (): Promise<void> => {
        output?.engine.finish();
        if (output) await formatChunks(output.engine, [], output.write, false);
      };
      let owesPreview = false;
      try {
        for await (const job of jobs) {
          const { program, encoding, checks } = job.setup;
          owesPreview = false; // a job that fails writes it
          try {
            if (checks) throw new UsageError("--slurp cannot write onto one of its inputs");
            output?.engine.nextInput(program);
            output ??= {
              engine: new ManyInputsEngine(program, FILE_BUFFERING),
              write: encoding.encodeInto(destination),
            };
            await job.runIn(output.engine, output.write);
          } finally {
            job.source.close();
          }
          owesPreview = program.settings.preview !== undefined;
          if (output.engine.reachedLimit) break;
        }
      } catch (error) {
        if (owesPreview) await finish();
        throw error;
      }
      await finish();
    });
  }

  private copy(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<void> {
    return this.send(async (write) => {
      for await (const chunk of chunks) await write(chunk);
    });
  }

  private async send(produce: Produce): Promise<void> {
    const { target } = this;
    if (target === undefined) await toStdout(produce);
    else await toFile(target, produce, compressionByName(target));
  }

  private async check(job: Job, differs: boolean): Promise<boolean> {
    let report: Buffer = Buffer.from(`${escapeControls(job.name)}\n`);
    if (this.args.values.has("diff") && !job.source.compression) {
      const [before, after] = await readBeforeAndAfter(job);
      if (Buffer.compare(before, after) === 0) return false;
      report = unifiedDiff(job.name, before, after);
      if (this.isOnTerminal) {
        report = Buffer.from(report.toString().replace(/[^\t\n]+/g, escapeControls));
      }
    } else if (!differs && !(await wouldChange(job))) return false;
    this.reporter.progress.clear();
    await writeOutput(report);
    return true;
  }

  private async write(job: Job): Promise<boolean> {
    const { input, compression } = job.source;
    // The same text may compress to other bytes, so such a file has to be compared first.
    if (compression && !(await wouldChange(job))) return false;
    return rewriteInput(job, input.file, () => this.assertMayReplace(job));
  }

  /** Throws if what has been read makes the output unfit to replace the input. */
  private assertMayReplace(job: Job): void {
    const guess = this.reporter.firstGuess;
    if (guess) {
      const message =
        "The file is left as it is, since this repair is a guess; write the result to another file with -o, and look it over";
      throw new InvalidInput(describeAt(job.name, { ...guess, message }));
    }
    this.assertMapMatched(job);
  }

  private assertMapMatched({ setup }: Job): void {
    if (setup.program.settings.mapping && !this.reporter.hasMapHit) {
      throw new Refusal("the map finds nothing in it");
    }
  }
}
