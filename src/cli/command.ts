import { readChunks, type Write } from "../node/descriptors.js";
import { formatChunks, TO_FILE } from "../node/format-file.js";
import { Refusal } from "../node/guard.js";
import type { Produce } from "../node/replace-file.js";
import { Engine } from "../pipeline/engine.js";
import { escapeControls } from "../values/escape.js";
import { type Arguments, valueOf } from "./arguments/parse.js";
import { Exit, UsageError } from "./failures.js";
import { compressionByName } from "./files/compression.js";
import {
  findInputs,
  identityOf,
  type Input,
  isFolder,
  sizeOf,
  STANDARD_INPUT,
  standardInput,
} from "./files/find.js";
import { Jobs } from "./jobs.js";
import * as actions from "./output/actions.js";
import { unifiedDiff } from "./output/diff.js";
import type { Job } from "./output/job.js";
import { type Outcome, Reporter } from "./report/reporter.js";
import { loadExtras } from "./settings/extras.js";
import { Project } from "./settings/project.js";
import { Recipes } from "./settings/recipe.js";
import {
  isClosedPipe,
  isTerminal,
  STDERR,
  STDIN,
  STDOUT,
  writeOutput,
} from "./standard-streams.js";

/** Measured: less input than this is formatted sooner than the kernel is compiled. */
const KERNEL_PAYS_FROM = 24 * 1024;
const FEW_FILES = 32;

/** After this many files that took no turn of the event loop, timers get one. */
const FILES_A_TURN = 512;

/** One run of the command over its inputs. */
export class Command {
  private readonly reporter = new Reporter();
  private readonly project: Project;
  private jobs!: Jobs;
  /** The file that `-o` names. */
  private readonly target: string | undefined;
  private toTerminal = false;
  /** Whether `--map` has found anything in the current input. */
  private mapFound = false;

  constructor(private readonly args: Arguments) {
    const target = valueOf(args, "output");
    this.target = target === "-" || target === "/dev/stdout" ? undefined : target;
    this.project = new Project(args, (message) => this.reporter.warn(message));
  }

  async run(): Promise<Exit> {
    const { args, reporter, target } = this;
    const extras = await loadExtras(args, () => (this.mapFound = true));
    const inputs = this.findInputs();
    const slurps = args.options.slurp && args.action === "print";
    if (target !== undefined && inputs.length !== 1 && !(slurps && inputs.length > 1)) {
      throw new UsageError("--output takes exactly one input; --write formats many files in place");
    }
    this.toTerminal = target === undefined && (await isTerminal(STDOUT));
    const measure = (): number => inputs.reduce((sum, input) => sum + sizeOf(input), 0);
    const isTiny = inputs.length < FEW_FILES && measure() < KERNEL_PAYS_FROM;
    const toStdout = args.action === "print" && target === undefined;
    const recipes = new Recipes(args, extras, {
      toStdout,
      toTerminal: toStdout && this.toTerminal,
      wasm: !isTiny,
      onRepair: (repair) => reporter.repair(repair),
      warn: (message) => reporter.warn(message),
    });
    this.jobs = new Jobs(args, target, this.project, recipes, reporter);
    if (!isTiny && !(toStdout && this.toTerminal)) reporter.progress.start(measure);
    try {
      return await (slurps && inputs.length > 1 ? this.slurp(inputs) : this.processEach(inputs));
    } finally {
      reporter.progress.stop();
    }
  }

  private findInputs(): Input[] {
    const { args, project, reporter } = this;
    return (args.inputs.length > 0 ? args.inputs : [STANDARD_INPUT]).flatMap((name) => {
      if (name === STANDARD_INPUT) return standardInput(valueOf(args, "stdin-filepath"));
      const inputs = findInputs(name, project);
      // lint-staged names ignored files on every commit, and that is no news.
      if (inputs.length === 0 && (args.action === "print" || isFolder(name))) {
        reporter.warn(`${name}: found no file to format`);
      }
      return inputs;
    });
  }

  private async processEach(inputs: readonly Input[]): Promise<Exit> {
    const { action } = this.args;
    const outcome: Outcome = { files: inputs.length, changed: 0, failed: 0 };
    let status = Exit.Success;
    for (const [index, input] of inputs.entries()) {
      try {
        if (index % FILES_A_TURN === FILES_A_TURN - 1) await new Promise(setImmediate);
        this.mapFound = false;
        const job = this.jobs.atOnce(input);
        const changes = job && action !== "print" ? job.changesAtOnce() : undefined;
        if (changes === false || (changes && action === "validate")) continue;
        if (await this.process(input, job, changes)) outcome.changed++;
      } catch (error) {
        if (isClosedPipe(error)) return action === "check" ? Exit.Failure : status;
        status = Math.max(status, this.complain(input, error));
        outcome.failed++;
      }
    }
    if (action !== "print" && (await isTerminal(STDERR))) this.reporter.summarise(action, outcome);
    return action === "check" && outcome.changed > 0 ? Math.max(status, Exit.Failure) : status;
  }

  /**
   * Returns whether the input has been, or would be, changed.
   *
   * @param changes Whether formatting changes it, if that is known.
   */
  private async process(
    input: Input,
    opened: Job | undefined,
    changes: true | undefined,
  ): Promise<boolean> {
    const { action } = this.args;
    if (input.file === STANDARD_INPUT && this.isLeftOut(input)) return this.passOn();
    const job = opened ?? (await this.jobs.open(input));
    try {
      if (action === "check") return await this.check(job, changes);
      if (action === "write") return await this.write(job, changes);
      if (action === "validate") await job.run(() => Promise.resolve());
      else if (this.target !== undefined && job.recipe.expectation) {
        await actions.ontoInput(job, this.target, () => this.demandMapFound(job));
      } else await this.send((write) => job.run(write));
      return false;
    } finally {
      job.source.close();
    }
  }

  private isLeftOut({ absolute }: Input): boolean {
    return (
      absolute !== undefined &&
      (this.project.excludes(absolute, false) || !this.project.takes(absolute))
    );
  }

  /** An editor replaces its text with the output, so a file that is left out must come back whole. */
  private async passOn(): Promise<boolean> {
    const isWanted = this.args.action === "print";
    await this.send(async (write) => {
      for await (const chunk of readChunks(STDIN, true)) if (isWanted) await write(chunk);
    });
    return false;
  }

  private send(produce: Produce): Promise<void> {
    const { target } = this;
    return target === undefined
      ? actions.toStdout(produce)
      : actions.toFile(target, produce, compressionByName(target));
  }

  private async check(job: Job, changes: true | undefined): Promise<boolean> {
    let report: Buffer = Buffer.from(`${escapeControls(job.name)}\n`);
    if (this.args.values.has("diff") && !job.source.compression) {
      const [before, after] = await actions.bothTexts(job);
      if (Buffer.compare(before, after) === 0) return false;
      report = unifiedDiff(job.name, before, after);
      if (this.toTerminal) {
        report = Buffer.from(report.toString().replace(/[^\t\n]+/g, escapeControls));
      }
    } else if (!changes && !(await actions.wouldChange(job))) return false;
    this.reporter.progress.clear();
    await writeOutput(report);
    return true;
  }

  private async write(job: Job, changes: true | undefined): Promise<boolean> {
    const { input, compression } = job.source;
    // The same text may compress to other bytes, so such a file has to be compared first.
    if (compression && !(await actions.wouldChange(job))) return false;
    const before = changes ? undefined : identityOf(input.file);
    await actions.ontoInput(job, input.file, () => {
      job.demandCertainty();
      this.demandMapFound(job);
    });
    return changes ?? before !== identityOf(input.file);
  }

  private demandMapFound({ recipe }: Job): void {
    if (recipe.program.settings.mapping && !this.mapFound) {
      throw new Refusal("the map finds nothing in it");
    }
  }

  /** All inputs make one array, so the first that fails ends the run. */
  private async slurp(inputs: readonly Input[]): Promise<Exit> {
    let [current] = inputs;
    const produce: Produce = async (destination) => {
      let output: { engine: Engine; write: Write } | undefined;
      for (current of inputs) {
        const job = await this.jobs.open(current);
        const { program, encoding, expectation } = job.recipe;
        try {
          if (expectation && this.target !== undefined) {
            throw new UsageError("--slurp cannot write onto one of its inputs");
          }
          output?.engine.nextInput(program);
          output ??= {
            engine: new Engine(program, { ...TO_FILE, manyInputs: true }),
            write: encoding.encodeInto(destination),
          };
          await job.runIn(output.engine, output.write);
        } finally {
          job.source.close();
        }
      }
      output?.engine.finish();
      if (output) await formatChunks(output.engine, [], output.write, false);
    };
    try {
      await this.send(produce);
      return Exit.Success;
    } catch (error) {
      return isClosedPipe(error) ? Exit.Success : this.complain(current, error);
    }
  }

  private complain(input: Input, error: unknown): Exit {
    const isWriting =
      (error as NodeJS.ErrnoException).syscall === "write" && this.args.action !== "write";
    return this.reporter.complain(
      isWriting ? (this.target ?? "<stdout>") : this.jobs.nameOf(input),
      error,
    );
  }
}
