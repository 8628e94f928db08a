import { compile } from "../pipeline/all-parts.js";
import { Engine } from "../pipeline/engine.js";
import { AUTO_INDENT } from "./arguments/flags.js";
import { type Arguments, merge, valueOf } from "./arguments/parse.js";
import { UsageError } from "./failures.js";
import { conventionsOf, findLateNewline } from "./files/conventions.js";
import { type Input, isFile, STANDARD_INPUT } from "./files/input.js";
import { detectIndent, firstKeyIndent } from "./files/indentation.js";
import { openSmall, openSource, type Source } from "./files/source.js";
import { Job } from "./output/job.js";
import type { Reporter } from "./report/reporter.js";
import type { InputTraits } from "./settings/choose.js";
import type { PrettierLimits } from "./settings/prettier-limits.js";
import type { FileContext, Project } from "./settings/project.js";
import type { SetupCache } from "./settings/job-setup.js";

/** Makes the job for each input: opens it, and learns from its start what its settings depend on. */
export class Jobs {
  private readonly inPlace: boolean;
  private readonly isVSCodeSettings: boolean;

  /** @param target The file that `-o` names. */
  constructor(
    private readonly args: Arguments,
    private readonly target: string | undefined,
    private readonly project: Project,
    private readonly setups: SetupCache,
    private readonly limits: PrettierLimits,
    private readonly reporter: Reporter,
  ) {
    this.inPlace =
      args.action === "write" || args.action === "check" || args.values.has("stdin-filepath");
    this.isVSCodeSettings = args.values.has("vscode-settings");
  }

  nameOf({ file }: Input): string {
    return file === STANDARD_INPUT ? (valueOf(this.args, "stdin-filepath") ?? "<stdin>") : file;
  }

  /** The job for a small file, which takes one read and no turn of the event loop. */
  openSmall(input: Input): Job | undefined {
    if (input.error instanceof Error) throw input.error;
    const source = openSmall(input, { isReplaced: this.isReplaced(input) });
    if (source) this.reporter.progress.advance(source.head.length);
    return source && this.create(source, this.project.contextOf(input.absolute));
  }

  /** The job for any input. Its source is to be closed. */
  async open(input: Input): Promise<Job> {
    if (input.error instanceof Error) throw input.error;
    const { action } = this.args;
    if (action === "write" && input.isStream) throw new UsageError("--write needs regular files");
    const context = this.project.contextOf(input.absolute);
    const needsHead =
      this.inPlace || this.isVSCodeSettings || !input.isStream || this.detectsIndent(context);
    const source = await openSource(input, {
      isReplaced: this.isReplaced(input),
      onRead: (bytes) => this.reporter.progress.advance(bytes),
      handlesSignals: this.target !== undefined,
      needsHead,
    });
    try {
      const label = this.encodingIn(context);
      const hasLongFirstLine =
        this.inPlace &&
        !source.isWhole &&
        input.file !== STANDARD_INPUT &&
        !input.isStream &&
        !conventionsOf(source.head, label).newline;
      return this.create(
        source,
        context,
        hasLongFirstLine ? await findLateNewline(source.read(), label) : undefined,
      );
    } catch (error) {
      source.close();
      throw error;
    }
  }

  /** Whether the output is to replace `input`. */
  private isReplaced(input: Input): boolean {
    const { args, target } = this;
    return target === undefined ? args.action === "write" : isFile(input, target);
  }

  private encodingIn(context: FileContext): string | undefined {
    return this.args.options.encoding ?? context.options.encoding;
  }

  /** NDJSON has no indentation to wait for. */
  private detectsIndent({ options }: FileContext): boolean {
    const { indent = options.indent, documents = options.documents } = this.args.options;
    return indent === AUTO_INDENT && documents !== "lines";
  }

  private indentOf(head: Uint8Array, context: FileContext): string | undefined {
    const label = this.encodingIn(context);
    if (this.isVSCodeSettings) return firstKeyIndent(head, label);
    if (!this.detectsIndent(context)) return undefined;
    return detectIndent(head, label, merge(context.options, this.args.options).commentSyntax);
  }

  private create(source: Source, context: FileContext, lateNewline?: string): Job {
    const { inPlace, isVSCodeSettings } = this;
    const { input, head } = source;
    const label = this.encodingIn(context);
    const conventions = inPlace || isVSCodeSettings ? conventionsOf(head, label) : undefined;
    const traits: InputTraits = {
      inPlace,
      replaces: source.original !== undefined,
      conventions:
        conventions && lateNewline ? { ...conventions, newline: lateNewline } : conventions,
      indent: this.indentOf(head, context),
      hasComments: context.kind.mayHaveComments === true && !startsAsStrictJSON(head, label),
    };
    const name = this.nameOf(input);
    this.reporter.begin(name);
    const stays = this.limits.apply(name, context, source, inPlace || traits.replaces);
    return new Job(name, source, this.setups.for(context, traits), this.reporter, stays);
  }
}

function startsAsStrictJSON(head: Uint8Array, encoding: string | undefined): boolean {
  const engine = new Engine(compile({ encoding, documents: "multiple", wasm: false }));
  try {
    engine.write(head, false);
    return engine.run();
  } catch {
    return false;
  }
}
