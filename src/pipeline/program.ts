import type { Place } from "../api/errors.js";
import type { Options } from "../api/options.js";
import { MINI } from "../api/presets.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import type { Output } from "../base/output.js";
import type { Sink } from "../base/sink.js";
import type { Stage, Tally } from "../base/stage.js";
import type { Framing, FramingHost } from "../frame/framing.js";
import type { ShortcutHost } from "../kernel/shortcut.js";
import type { Page, Painter } from "../layout/page.js";
import type { Shortcut, SyntaxParts } from "../scan/reading.js";
import { resolveSettings, type Settings } from "../settings/settings.js";

/** What a link of the chain may use, besides the stage after it. */
export interface Wiring {
  readonly output: Output;
  readonly page: Page;
  readonly matches: Tally;
  /** The place of the token that is being read. */
  readonly locate: () => Place;
}

/** Makes a stage that sends its tokens to `next`. */
export type Link = (next: Sink, wiring: Wiring) => Stage;

/** The optional parts of the pipeline. An entry point says which of them some settings need. */
export interface Parts {
  /** The stages between the scanner and the printer, in that order. */
  readonly links: readonly Link[];
  /** Further stages that, with the printer, last for the whole output: past bad documents and inputs. */
  readonly lastingLinks?: readonly Link[];
  readonly syntax?: SyntaxParts;
  readonly framing?: (host: FramingHost) => Framing;
  readonly painter?: (out: ByteBuffer) => Painter;
  readonly shortcut?: (host: ShortcutHost) => Shortcut;
  /** Formats a small, whole input without an engine, where it can. The result is valid until the next call. */
  readonly alone?: (input: Uint8Array) => Uint8Array | undefined;
  /** Whether there may be any number of documents, so that a newline follows each. */
  readonly documentPerLine?: boolean;
  /** Throws if an input has ended without what it must have. */
  readonly demand?: (matches: Tally, end: number) => void;
}

/** All that follows from a set of options alone. Any number of engines may share one. */
export interface Program extends Parts {
  readonly settings: Settings;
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
