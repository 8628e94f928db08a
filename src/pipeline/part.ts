// What an optional part of the pipeline must say about itself.
import type { Place } from "../api/errors.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import type { Output } from "../base/output.js";
import type { Sink } from "../base/sink.js";
import type { Stage } from "../base/stage.js";
import type { Tally } from "../base/tally.js";
import type { Page, Painter } from "../layout/page.js";
import type { PageWriter } from "../layout/page-writer.js";

/** How far a part takes the output from the input. Each of these goes further than the one before. */
export const enum Change {
  /** Layout alone. Raw input may follow on from the output, as in a response that breaks half way. */
  Spacing,
  /** Comments, colour or escapes. The data is the same, and the guard checks that it is. */
  Text,
  /** The data is reordered, repaired or rewritten. The output may still replace the input. */
  Data,
  /** Some of the data, or several inputs as one. `--write` and `--check` refuse it. */
  Extract,
  /** A way to look at the data. It never replaces its input. */
  View,
}

/** Where the kernel may work in a part's stead. Each of these allows less than the one before. */
export const enum Bypass {
  /** From any item to any other, however many containers open and close between them. */
  Anywhere,
  /** Over whole items of the current container. */
  WholeItems,
  /** Over whole items that a stage says it drops. */
  DroppedItems,
  /** The part must see every token. */
  Never,
}

/** What a part does. Whatever depends on that is derived from these fields, in `Program`. */
export interface Effects {
  /** The option that asks for the part, to name in messages. */
  readonly option: string;
  readonly changes: Change;
  /** Whether it may hold tokens that `Stage.spill` does not send on. */
  readonly holds: boolean;
  readonly bypass: Bypass;
}

/** An optional part of the pipeline: what it does, and how it is made. */
export interface Part<Create> extends Effects {
  readonly create: Create;
}

/** What a link of the chain may use, besides the stage after it. */
export interface Wiring {
  readonly output: Output;
  readonly page: Page;
  /** The matches of each path of `select`. */
  readonly matches: Tally;
  /** The documents that count towards `limit`. */
  readonly documents: Tally;
  /** Says that a stage needs no more input. It does not return, unless a framing may yet take the document back. */
  readonly stopReading: (stage: Stage) => void;
  /** The place of the token that is being read. */
  readonly locate: () => Place;
  /** Whether that token may be a piece of a cut-off or malformed number or keyword. */
  readonly isValueInDoubt: () => boolean;
}

/** Only the layout's stages may write anything but tokens. */
export interface LayoutWiring extends Wiring {
  readonly page: PageWriter;
}

/** Makes a stage that sends its tokens to `next`. */
export type Link = (next: Sink, wiring: Wiring) => Stage;
export type LayoutLink = (next: Sink, wiring: LayoutWiring) => Stage;

export type StagePart = Part<Link>;
export type LayoutPart = Part<LayoutLink>;

/** A filter on the output. */
export type PainterPart = Part<(out: ByteBuffer) => Painter>;
