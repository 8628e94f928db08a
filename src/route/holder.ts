import type { Rule } from "../api/options.js";
import { type ByteBuffer, SLACK } from "../base/byte-buffer.js";
import { overMaxBuffer } from "../base/fault.js";
import { Container, type Note, Token } from "../base/sink.js";
import { Tag, Tape } from "../base/tape.js";
import type { Settings } from "../settings/settings.js";
import { readNode } from "./held-node.js";
import type { PathState } from "./path.js";
import type { MatchingRules, RoutingTable, Treatment } from "./routing-table.js";
import { NodeWriter } from "./write-node.js";

/** An open container of the held value. */
interface RecordedContainer {
  readonly at: number;
  readonly pathState: PathState<MatchingRules>;
  /** The key or index of its current entry. */
  key: string | number;
}

/** What a holder asks of the router, and tells it. */
export interface HolderOwner {
  /** Names the held value, for an error. */
  describe(): string;
  /** Hears of the values inside the held one, if their paths matter. */
  onValue(matching: MatchingRules): void;
}

/** A value up to this long is copied for its node at once. */
const SHORT_VALUE = 1024;

/**
 * Records one value on a tape. Each value in it that has a `rewrite` is replaced as it ends, so
 * inner rewrites come before outer ones, and all of them go by the paths of the input.
 */
export class Holder {
  /** Where the held value starts on the tape. */
  start = 0;
  private pathState!: PathState<MatchingRules>;
  /** Bytes of input held, as if minified. */
  private size = 0;
  /** Whether a path that ends inside the held value matters before that is replayed. */
  private readonly followsPaths: boolean;
  /** Only kept if it does. */
  private readonly levels: RecordedContainer[] = [];
  /** The keys of `settled`, in rising order. */
  private readonly settledAt: number[] = [];
  private readonly writer: NodeWriter;
  /** What replaces the held value itself, in place of any rule's `rewrite`. */
  private mapping: Rule["rewrite"];
  /** The tapes of nodes that still share bytes with this one, inner before outer. */
  private readonly views: { readonly at: number; readonly end: number; readonly tape: Tape }[] = [];

  /** @param settled Gets the treatment of each rewritten value whose `where` could now say otherwise. */
  constructor(
    private readonly settings: Settings,
    routes: RoutingTable,
    private readonly tape: Tape,
    private readonly settled: Map<number, Treatment>,
    private readonly owner: HolderOwner,
  ) {
    this.followsPaths = routes.rewrites || routes.selections.length > 1;
    this.writer = new NodeWriter(settings, tape);
  }

  begin(pathState: PathState<MatchingRules>, mapping: Rule["rewrite"]): void {
    this.mapping = mapping;
    this.start = this.tape.length;
    this.pathState = pathState;
    this.size = -1; // each token counts a comma or bracket after it, which the last does not have
    this.forgetSettled(0);
  }

  open(container: Container): void {
    this.count(1);
    if (this.followsPaths) {
      const key = container === Container.Array ? -1 : "";
      this.levels.push({ at: this.tape.length, pathState: this.nextPathState(), key });
    }
    this.tape.open(Tag.Open | container);
  }

  /** Returns whether the held value is now whole. */
  close(): boolean {
    this.count(1);
    this.tape.close();
    const level = this.levels.pop();
    if (level) this.endValue(level.at, level.pathState);
    if (this.tape.depth === 0) this.detachViews(0);
    return this.tape.depth === 0;
  }

  /** Returns whether the held value is now whole. */
  token(kind: Token, source: ByteBuffer, start: number, end: number): boolean {
    const { tape, levels } = this;
    this.count(end - start + 1);
    const at = tape.add(kind, source, start, end);
    if (this.followsPaths) {
      const level = levels[levels.length - 1];
      if (kind !== Token.Key) this.endValue(at, this.nextPathState());
      else if (level.pathState.needsKey) level.key = tape.string(at);
    }
    return tape.depth === 0;
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.count(end - start);
    this.tape.addPart(kind, source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    this.count(end - start);
    this.tape.add(Tag.Note | flags, source, start, end);
  }

  private count(bytes: number): void {
    const { maxBuffer } = this.settings;
    this.size += bytes;
    if (this.size > maxBuffer) throw overMaxBuffer(this.owner.describe(), maxBuffer);
  }

  /** The state of the value that starts now. */
  private nextPathState(): PathState<MatchingRules> {
    const level = this.levels.at(-1);
    if (!level) return this.pathState;
    if (typeof level.key === "number") level.key++;
    const pathState = level.pathState.child(level.key);
    this.owner.onValue(pathState.value);
    return pathState;
  }

  private endValue(at: number, { value: matching }: PathState<MatchingRules>): void {
    const treatment = matching.treatmentOf(this.tape, at);
    const rewrite = (this.tape.depth === 0 && this.mapping) || treatment.rewrite;
    if (!rewrite) return;
    this.rewrite(at, rewrite);
    if (!matching.conditional) return;
    this.settled.set(at, treatment);
    this.settledAt.push(at);
  }

  /** Replaces the last value on the tape. */
  private rewrite(at: number, rewrite: NonNullable<Rule["rewrite"]>): void {
    const { tape } = this;
    const node =
      tape.container(at) === undefined ? readNode(tape, at) : readNode(this.viewFrom(at), 0);
    const result = rewrite(node);
    if (result === node) return;
    this.detachViews(at);
    tape.truncate(at);
    this.forgetSettled(at);
    this.writer.write(result);
  }

  /**
   * The last value, on a tape of its own, since a node's user may keep it. A long one is copied only
   * when its bytes are about to change: a copy at each level would take quadratic time.
   */
  private viewFrom(at: number): Tape {
    const tape = new Tape();
    const { bytes, length } = this.tape.buffer;
    const end = length + SLACK;
    const isShort = end - at <= SHORT_VALUE;
    tape.buffer.adopt(isShort ? bytes.slice(at, end) : bytes.subarray(at, end));
    if (!isShort) this.views.push({ at, end, tape });
    return tape;
  }

  /** Gives the views from `from` on one copy to share. */
  private detachViews(from: number): void {
    const { views } = this;
    let copy: Uint8Array | undefined;
    for (let view; (view = views.at(-1)) && view.at >= from; views.pop()) {
      copy ??= this.tape.buffer.bytes.slice(from, this.tape.length + SLACK);
      view.tape.buffer.adopt(copy.subarray(view.at - from, view.end - from));
    }
  }

  private forgetSettled(from: number): void {
    const { settledAt } = this;
    while ((settledAt.at(-1) ?? -1) >= from) this.settled.delete(settledAt.pop() as number);
  }
}
