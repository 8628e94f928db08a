import fs from "node:fs";
import { Actions } from "./actions.js";
import { type Arguments, valueOf } from "./arguments/parse.js";
import { Exit, UsageError } from "./failures.js";
import { applyNegations, findInputs, isFolderOrGlob, withoutRepeats } from "./files/find.js";
import { type Input, isFile, sizeOf, STANDARD_INPUT, standardInput } from "./files/input.js";
import { Jobs } from "./jobs.js";
import { type Job, UNCHANGED } from "./output/job.js";
import { PendingWrites } from "./output/pending-writes.js";
import { Reporter } from "./report/reporter.js";
import { loadExtras } from "./settings/extras.js";
import type { NamedConfig } from "./settings/named-config.js";
import { PrettierLimits } from "./settings/prettier-limits.js";
import { Project } from "./settings/project.js";
import { SetupCache } from "./settings/job-setup.js";
import { isClosedPipe, isTerminal, STDERR, STDOUT } from "./standard-streams.js";

/** Measured: less input than this is formatted sooner than the kernel is compiled. */
const MIN_BYTES_FOR_KERNEL = 24 * 1024;
const FEW_FILES = 32;

/** After this many files that took no turn of the event loop, timers get one. */
const FILES_PER_TICK = 512;

/** One run of the command over its inputs. */
export class Command {
  private readonly reporter = new Reporter();
  private readonly project: Project;
  /** The file that `-o` names. */
  private readonly target: string | undefined;
  private status = Exit.Success;
  private changed = 0;
  private failed = 0;

  constructor(
    private readonly args: Arguments,
    named: NamedConfig,
  ) {
    const target = valueOf(args, "output");
    this.target = target === "-" || target === "/dev/stdout" ? undefined : target;
    this.project = new Project(args, named, (message) => this.reporter.warn(message));
  }

  async run(): Promise<Exit> {
    const { args, reporter, target, project } = this;
    if (args.action === "write") PendingWrites.reserveThreads();
    const extras = await loadExtras(args, () => reporter.noteMapHit());
    const inputs = this.findInputs();
    const limits = new PrettierLimits(
      args,
      (message) => reporter.warn(message),
      () => project.hasSeveralPrettierConfigs(inputs),
    );
    const unread = args.action === "write" ? project.unreadConfigs(inputs) : [];
    for (const config of unread) this.reportError("", new UsageError(limits.describe(config)));
    if (this.failed > 0) return this.status;
    const slurps = args.options.slurp && args.action === "print" && inputs.length > 1;
    if (target !== undefined && inputs.length !== 1 && !slurps) {
      throw new UsageError("--output takes exactly one input; --write formats many files in place");
    }
    const toStdout = args.action === "print" && target === undefined;
    if (toStdout || args.action === "check") assertNoneIsStdout(inputs);
    const isOnTerminal = target === undefined && (await isTerminal(STDOUT));
    const measure = (): number => inputs.reduce((sum, input) => sum + sizeOf(input), 0);
    const isTiny = inputs.length < FEW_FILES && measure() < MIN_BYTES_FOR_KERNEL;
    const setups = new SetupCache(args, extras, {
      toStdout,
      toTerminal: toStdout && isOnTerminal,
      sharesOutput: toStdout && inputs.length > 1,
      wasm: !isTiny,
      onRepair: (repair) => reporter.repair(repair),
      warn: (message) => reporter.warn(message),
    });
    const jobs = new Jobs(args, target, project, setups, limits, reporter);
    const actions = new Actions(args, target, isOnTerminal, reporter);
    if (!isTiny && !(toStdout && isOnTerminal)) reporter.progress.start(measure);
    try {
      await (slurps ? this.slurp(inputs, jobs, actions) : this.processEach(inputs, jobs, actions));
    } finally {
      reporter.progress.stop();
    }
    if (args.action !== "print" && (await isTerminal(STDERR))) {
      reporter.summarise(args.action, inputs.length, this.changed, this.failed);
    }
    return args.action === "check" && this.changed > 0
      ? Math.max(this.status, Exit.Failure)
      : this.status;
  }

  private findInputs(): Input[] {
    const { args, project, reporter } = this;
    const { names, filter } = applyNegations(args.inputs, project);
    const all = (names.length > 0 ? names : [STANDARD_INPUT]).flatMap((name) => {
      if (name === STANDARD_INPUT) return standardInput(valueOf(args, "stdin-filepath"));
      const inputs = findInputs(name, filter);
      // lint-staged names ignored files on every commit, so that gets no warning.
      if (inputs.length === 0 && (args.action === "print" || isFolderOrGlob(name))) {
        reporter.warn(`${name}: found no file to format`);
      }
      return inputs;
    });
    // A file that is named twice is printed twice, as by `cat`.
    return args.action === "print" || names.length < 2 ? all : withoutRepeats(all);
  }

  private async processEach(inputs: readonly Input[], jobs: Jobs, actions: Actions): Promise<void> {
    const { action } = this.args;
    const writes = new PendingWrites(inputs.length);
    for (let index = 0; index < inputs.length; index++) {
      const input = inputs[index];
      try {
        if (index % FILES_PER_TICK === FILES_PER_TICK - 1) await new Promise(setImmediate);
        let job = jobs.openSmall(input);
        if (job?.source.original && writes.has(job.source.original)) {
          await writes.finish();
          job = jobs.openSmall(input);
        }
        const output = job && action !== "print" ? job.runSync() : undefined;
        if (output === UNCHANGED || (output && action === "validate")) continue;
        if (job?.source.original && output) {
          const written = actions.startRewrite(job, output).then(
            () => void this.changed++,
            (error) => this.reportError(jobs.nameOf(input), error),
          );
          await writes.add(job.source.original, written);
        } else if (input.file === STANDARD_INPUT && this.isLeftOut(input)) {
          await actions.copyStandardInput();
        } else if (await actions.perform(job ?? (await jobs.open(input)), output !== undefined)) {
          this.changed++;
        }
      } catch (error) {
        if (!isClosedPipe(error)) this.reportError(jobs.nameOf(input), error);
        else return void this.changed++;
      }
    }
    await writes.finish();
  }

  private isLeftOut({ absolute }: Input): boolean {
    return (
      absolute !== undefined &&
      (this.project.excludes(absolute, false) || !this.project.takes(absolute))
    );
  }

  /** All inputs make one array, so the first that fails ends the run. */
  private async slurp(inputs: readonly Input[], jobs: Jobs, actions: Actions): Promise<void> {
    let [current] = inputs;
    async function* opened(): AsyncGenerator<Job> {
      for (current of inputs) yield await jobs.open(current);
    }
    try {
      await actions.slurp(opened());
    } catch (error) {
      if (!isClosedPipe(error)) this.reportError(jobs.nameOf(current), error);
    }
  }

  private reportError(name: string, error: unknown): void {
    const isWriting =
      (error as NodeJS.ErrnoException).syscall === "write" && this.args.action !== "write";
    const status = this.reporter.reportError(isWriting ? (this.target ?? "<stdout>") : name, error);
    this.status = Math.max(this.status, status);
    this.failed++;
  }
}

/** What is printed into an input would overwrite it, or make it grow for as long as it is read. */
function assertNoneIsStdout(inputs: readonly Input[]): void {
  if (!fs.fstatSync(STDOUT).isFile()) return;
  const file = inputs.find((input) => isFile(input, STDOUT))?.file;
  if (file === undefined) return;
  const name = file === STANDARD_INPUT ? "Standard input" : file;
  throw new UsageError(`${name} is also standard output; --write formats a file in place`);
}
