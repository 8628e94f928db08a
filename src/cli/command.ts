import type { Settings } from "../settings/settings.js";
import { escapeControls } from "../values/escape.js";
import { UsageError } from "./arguments/flags.js";
import { type Arguments, valueOf } from "./arguments/parse.js";
import { readConventions } from "./files/conventions.js";
import { findInputs, type Input, isStream, STANDARD_INPUT } from "./files/find.js";
import * as actions from "./output/actions.js";
import { OutputEncoding } from "./output/encoding.js";
import { InvalidInput, Job, nameOf, type Recipe } from "./output/job.js";
import { templateStage } from "./output/template.js";
import { describeError } from "./report/messages.js";
import { Progress } from "./report/progress.js";
import { isClosedPipe, isTerminal, printOutput, STDOUT, wantsColor } from "./report/terminal.js";
import { OptionChooser } from "./settings/choose.js";

export const enum Exit {
  Success = 0,
  /** Invalid JSON, or a file that `--check` would change. */
  Failure = 1,
  /** Bad usage, or a file that cannot be read or written. */
  Trouble = 2,
}

/** Measured: less input than this is formatted sooner than the kernel is compiled. */
const KERNEL_PAYS_FROM = 24 * 1024;

/** One run of the command over its inputs. */
export class Command {
  private readonly chooser: OptionChooser;
  private readonly progress = new Progress();
  private readonly template: ReturnType<typeof templateStage> | undefined;
  /** The file that `-o` names. */
  private readonly target: string | undefined;
  private toTerminal = false;
  /** Whether all the input together is too little for the kernel, or for a progress bar. */
  private tiny = false;
  /** The same complaint about a configuration is made once, however many files it concerns. */
  private readonly complaints = new Set<string>();

  constructor(private readonly args: Arguments) {
    const template = valueOf(args, "template");
    const target = valueOf(args, "output");
    this.chooser = new OptionChooser(args);
    this.template =
      template === undefined ? undefined : templateStage(template, valueOf(args, "time-zone"));
    this.target = target === "-" ? undefined : target;
  }

  async run(): Promise<Exit> {
    const inputs = findInputs(this.args.inputs);
    if (this.target !== undefined && inputs.length !== 1) {
      throw new UsageError("--output takes exactly one input; --write formats many files in place");
    }
    this.toTerminal = this.printsToStdout && (await isTerminal(STDOUT));
    const total = inputs.reduce((sum, { size }) => sum + size, 0);
    this.tiny = total < KERNEL_PAYS_FROM;
    if (!this.toTerminal && !this.tiny) this.progress.start(total);

    let status = Exit.Success;
    for (const input of inputs) {
      try {
        status = Math.max(status, await this.process(input));
      } catch (error) {
        if (isClosedPipe(error)) {
          return this.finish(this.args.action === "check" ? Exit.Failure : status);
        }
        status = Math.max(status, this.complain(input, error));
      }
    }
    return this.finish(status);
  }

  private get printsToStdout(): boolean {
    return this.args.action === "print" && this.target === undefined;
  }

  private finish(status: Exit): Exit {
    this.progress.stop();
    return status;
  }

  private complain(input: Input, error: unknown): Exit {
    if (error instanceof InvalidInput) {
      this.progress.say(error.message);
      return Exit.Failure;
    }
    const writing = (error as NodeJS.ErrnoException).syscall === "write";
    const file =
      writing && this.printsToStdout ? "<stdout>" : (writing && this.target) || nameOf(input);
    const message =
      error instanceof UsageError ? escapeControls(error.message) : describeError(file, error);
    if (!this.complaints.has(message)) this.progress.say(`json-reflow: ${message}`);
    this.complaints.add(message);
    return Exit.Trouble;
  }

  private async process(input: Input): Promise<Exit> {
    if (input.error instanceof Error) throw input.error;
    const { action } = this.args;
    const job = new Job(input, await this.recipeFor(input), this.progress);
    if (action === "validate") await actions.validate(job);
    else if (action === "write") await actions.writeInPlace(job);
    else if (action === "check") return this.check(job);
    else await (this.target === undefined ? actions.print(job) : actions.writeTo(job, this.target));
    return Exit.Success;
  }

  private async check(job: Job): Promise<Exit> {
    if (!(await actions.wouldChange(job))) return Exit.Success;
    this.progress.clear();
    await printOutput(`${escapeControls(nameOf(job.input))}\n`);
    return Exit.Failure;
  }

  private async recipeFor(input: Input): Promise<Recipe> {
    const { args, chooser } = this;
    const { file } = input;
    const rereadable = file !== STANDARD_INPUT && !isStream(input);
    if (chooser.inPlace && !rereadable) {
      throw new UsageError(`--${args.action} needs regular files`);
    }
    const label = args.options.encoding ?? chooser.configFor(file).options.encoding;
    const keeps = chooser.inPlace || (chooser.organises && rereadable);
    const conventions = keeps ? await readConventions(input, label) : undefined;
    const options = { wasm: !this.tiny, ...chooser.optionsFor(file, conventions) };

    const wanted = valueOf(args, "output-encoding");
    const encoding =
      wanted === undefined && chooser.inPlace && conventions
        ? new OutputEncoding(conventions.encoding, conventions.bom)
        : new OutputEncoding(wanted ?? "utf-8");
    const toFile = chooser.inPlace || this.target !== undefined;
    if (!this.template) {
      return {
        options,
        color: this.colorFor(options.color),
        encoding,

        toFile,
      };
    }
    const plain = { ...options, width: 0, comments: "strip" as const };
    return {
      options: plain,
      color: this.toTerminal && "terminal",
      encoding,
      presenter: this.template,
      toFile,
    };
  }

  private colorFor(configured: Settings["color"] | undefined): Settings["color"] {
    const { action, color } = this.args;
    if (action !== "print") return false;
    if (color === "always" || color === "html") return color === "html" ? "html" : "ansi";
    if (color === undefined && configured) return configured;
    const refused = color === "never" || (color === undefined && configured === false);
    if (!refused && this.printsToStdout && wantsColor(this.toTerminal)) return "ansi";
    return this.toTerminal && "terminal";
  }
}
