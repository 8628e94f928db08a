import type { Options } from "../api/options.js";
import { MINI } from "../api/presets.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import type { Tally } from "../base/tally.js";
import type { NamedEncoding } from "../decode/decoder.js";
import type { Framing, FramingContext } from "../frame/framing.js";
import type { KernelContext } from "../kernel/shortcut.js";
import type { Painter } from "../layout/page.js";
import type { Shortcut, SyntaxParts, ValueEnds } from "../scan/reading.js";
import { resolveSettings, type Settings } from "../settings/settings.js";
import { Change, type Effects, type LayoutLink } from "./part.js";

/** All that follows from a set of options alone. Any number of engines may share one. */
export class Program {
  /** The stages between the scanner and the printer, in that order. */
  readonly links: readonly LayoutLink[];
  /** Further stages that, with the printer, last for the whole output: past bad documents and inputs. */
  readonly lastingLinks?: readonly LayoutLink[];
  readonly encoding?: NamedEncoding;
  readonly syntax?: SyntaxParts;
  readonly valueEnds?: ValueEnds;
  readonly framing?: (context: FramingContext) => Framing;
  readonly painter?: (out: ByteBuffer) => Painter | undefined;
  readonly shortcut?: (context: KernelContext) => Shortcut;
  /** Formats a whole input without an engine, where it can. The result is valid until the next call. */
  readonly formatSmallInput?: (input: Uint8Array) => Uint8Array | undefined;
  /** Whether a newline follows each document, as it does where there may be any number of them. */
  readonly documentPerLine?: boolean;
  /** Throws if an input has ended without a value that it must have. */
  readonly assertMatched?: (matches: Tally, end: number) => void;

  // Being private, this also makes the compiler refuse a patched copy of a program.
  readonly #effects: readonly Effects[];

  /** @param effects Those of all its parts. */
  constructor(
    readonly settings: Settings,
    effects: readonly Effects[],
    parts: Omit<Program, "settings" | "canStopHalfway" | "optionThatChanges">,
  ) {
    this.#effects = effects;
    this.links = parts.links;
    this.lastingLinks = parts.lastingLinks;
    this.encoding = parts.encoding;
    this.syntax = parts.syntax;
    this.valueEnds = parts.valueEnds;
    this.framing = parts.framing;
    this.painter = parts.painter;
    this.shortcut = parts.shortcut;
    this.formatSmallInput = parts.formatSmallInput;
    this.documentPerLine = parts.documentPerLine;
    this.assertMatched = parts.assertMatched;
  }

  /** Whether, after an error, the rest of the input may follow on from the output as it is. */
  get canStopHalfway(): boolean {
    return this.#effects.every(({ changes, holds }) => changes === Change.Spacing && !holds);
  }

  /** An option that changes the input at least this much, if there is one. */
  optionThatChanges(least: Change): string | undefined {
    return this.#effects.find(({ changes }) => changes >= least)?.option;
  }
}

/** Turns the options of one entry point into programs. Both throw a `TypeError` for a bad one. */
export interface Compiler {
  /** Returns the options that are not `undefined`. */
  readonly check: (options: Options) => Options;
  readonly compile: (options?: Options) => Program;
}

export function createCompiler(
  check: Compiler["check"],
  assemble: (settings: Settings) => Program,
): Compiler {
  // Options that cannot change, as the presets cannot, are compiled once.
  const compiled = new WeakMap<Options, Program>();
  function compile(options: Options = MINI): Program {
    let program = compiled.get(options);
    if (!program) {
      program = assemble(resolveSettings(check(options)));
      if (Object.isFrozen(options) && !options.rules && !options.commentSyntax) {
        compiled.set(options, program);
      }
    }
    return program;
  }
  return { check, compile };
}
