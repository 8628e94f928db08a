import { Byte } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { Fault, overMaxBuffer } from "../base/fault.js";
import type { Output } from "../base/output.js";
import { Container, Mode, Note, noteKind, type Sink, type Style, Token } from "../base/sink.js";
import {
  DROP_ITEMS,
  ItemAction,
  type ItemTask,
  LEAVE_ITEMS,
  type KernelProgress,
  type Stage,
} from "../base/stage.js";
import type { Tally } from "../base/tally.js";
import { Tag, Tape } from "../base/tape.js";
import type { Settings } from "../settings/settings.js";
import { Holder } from "./holder.js";
import { formatPath, type PathState } from "./path.js";
import type { MatchingRules, RoutingTable } from "./routing-table.js";
import {
  type InheritedMode,
  inheritedModeOf,
  isWanted,
  kindUnder,
  Replay,
  styleWithin,
} from "./replay.js";

/** A container that streams through, or the place where documents stand. */
interface RoutedContainer {
  readonly parent: RoutedContainer | undefined;
  readonly depth: number;
  readonly container: Container | undefined;
  readonly pathState: PathState<MatchingRules>;
  readonly inherited: InheritedMode;
  /** Whether its contents are written, that is, whether it is in what `select` picks. */
  readonly visible: boolean;
  /** The key or index of its current entry. */
  key: string | number;
}

/** What becomes of the value that is going by. */
const enum Route {
  /** There is none. */
  Between,
  Drop,
  Pass,
  Hold,
}

/** Past any index that the kernel looks for, and well within its integers. */
const MAX_INDEX = 2 ** 30;

const RECORD_SEPARATOR = /* @__PURE__ */ ByteBuffer.of(String.fromCharCode(Byte.RecordSeparator));

/**
 * Follows the path of each value and routes it: dropped if it is not selected, held if a rule needs
 * all of it, and otherwise passed on at once, in the style that the rules give it.
 */
export class Router implements Stage {
  private level: RoutedContainer;
  private route = Route.Between;
  /** The current value's place on the paths, and its style. */
  private pathState: PathState<MatchingRules>;
  private style: Style | undefined;
  /** Open containers inside a value that is dropped or passed without another look. */
  private nesting = 0;
  private inRecord = false;
  private readonly pathText = new ByteBuffer();

  /** The notes and key that lead up to the next value, and then the value if it is held. */
  private readonly tape = new Tape();
  private headSize = 0;
  private readonly holder: Holder;
  private readonly replay: Replay;

  constructor(
    private readonly settings: Settings,
    private readonly routes: RoutingTable,
    private readonly next: Sink,
    private readonly output: Output,
    private readonly matches: Tally,
  ) {
    const pathState = (this.pathState = routes.root);
    const visible = !routes.selects;
    this.level = {
      parent: undefined,
      depth: 0,
      container: undefined,
      pathState,
      inherited: undefined,
      visible,
      key: 0,
    };
    this.replay = new Replay(settings, this.tape, next);
    this.holder = new Holder(settings, routes, this.tape, this.replay.settled, {
      describe: () => this.describePath(),
      onValue: (matching) => this.countInnerMatch(matching),
    });
  }

  get busy(): boolean {
    return this.route === Route.Hold || this.inRecord;
  }

  get itemTask(): ItemTask {
    const { route, level } = this;
    if (route === Route.Drop) return DROP_ITEMS;
    if (route === Route.Between && this.routes.selections.length > 1) return LEAVE_ITEMS;
    if (route === Route.Pass || level.visible) return { action: ItemAction.Print };
    return {
      action: ItemAction.Search,
      step: level.depth - 1,
      index: Math.min(Number(level.key) + 1, MAX_INDEX),
    };
  }

  catchUp({ items, wrote }: KernelProgress): void {
    const { level } = this;
    if (wrote) this.matches.add();
    if (this.route === Route.Between && level.container === Container.Array) {
      (level.key as number) += items;
    }
  }

  resume(): void {
    if (this.replay.done) return;
    while (!this.replay.done && !this.output.full) this.replay.step();
    if (this.replay.done) this.endValue();
  }

  open(container: Container): void {
    if (this.route === Route.Between) {
      this.route = this.beginValue(container);
      if (this.route !== Route.Hold && this.routesInside()) return this.descend(container);
    }
    if (this.route === Route.Hold) return this.holder.open(container);
    if (this.route === Route.Pass) this.passOpen(container);
    this.nesting++;
  }

  close(container: Container): void {
    if (this.route === Route.Hold) return this.holder.close() ? this.release() : undefined;
    if (this.route === Route.Between) {
      this.route = this.level.visible ? Route.Pass : Route.Drop;
      this.level = this.level.parent as RoutedContainer;
    } else this.nesting--;
    if (this.route === Route.Pass) this.next.close(container);
    if (this.nesting === 0) this.endValue();
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (this.route === Route.Between) {
      if (kind === Token.Key) return this.takeKey(source, start, end);
      this.route = this.beginValue(undefined);
    }
    if (this.route === Route.Hold) {
      return this.holder.token(kind, source, start, end) ? this.release() : undefined;
    }
    if (this.route === Route.Pass) this.next.token(kindUnder(this.style, kind), source, start, end);
    if (this.nesting === 0) this.endValue();
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (this.route === Route.Between) {
      if (kind === Token.Key) {
        this.countHead(end - start);
        return this.tape.addPart(kind, source, start, end);
      }
      this.route = this.beginValue(undefined);
    }
    if (this.route === Route.Hold) this.holder.part(kind, source, start, end);
    if (this.route === Route.Pass) this.next.part(kindUnder(this.style, kind), source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    const { level, route } = this;
    if (route === Route.Hold) return this.holder.note(flags, source, start, end);
    if (noteKind(flags) === Note.Foreign) return this.next.note(flags, source, start, end);
    if (flags === Note.Record) this.inRecord = true;
    if (route === Route.Pass) {
      if (isWanted(flags, inheritedModeOf(this.style))) this.next.note(flags, source, start, end);
    } else if (route === Route.Between && level.visible) {
      if (!level.parent) this.passTopNote(flags, source, start, end);
      else if (flags & (Note.Trailing | Note.Last)) {
        if (isWanted(flags, level.inherited)) this.next.note(flags, source, start, end);
      } else {
        this.countHead(end - start);
        this.tape.add(Tag.Note | flags, source, start, end);
      }
    }
  }

  endDocument(): void {
    this.inRecord = false;
    if (this.routes.root.value.conditional) this.replay.forgetCommentsAbove();
    if (!this.routes.selects) this.next.endDocument();
  }

  /** Top-level comments do not wait for a document, which may never come. */
  private passTopNote(flags: Note, source: ByteBuffer, start: number, end: number): void {
    const { always, conditional } = this.routes.root.value;
    if (conditional || always.comments.length > 0) {
      this.replay.noteCommentAbove(source.text(start, end));
    }
    this.next.note(flags, source, start, end);
  }

  private takeKey(source: ByteBuffer, start: number, end: number): void {
    const { tape, level } = this;
    this.countHead(end - start);
    level.key = tape.string(tape.add(Token.Key, source, start, end));
    if (!level.visible) tape.truncate(0);
  }

  private countHead(bytes: number): void {
    const { maxBuffer } = this.settings;
    this.headSize += bytes;
    if (this.headSize > maxBuffer) throw overMaxBuffer("A key with its comments", maxBuffer);
  }

  private beginValue(container: Container | undefined): Route {
    const { level } = this;
    if (level.container === Container.Array) (level.key as number)++;
    this.pathState = level.parent ? level.pathState.child(level.key) : level.pathState;
    const matching = this.pathState.value;
    this.style = styleWithin(level.inherited, matching.always.style);
    this.headSize = 0;
    if (level.visible) this.countInnerMatch(matching);
    else {
      if (matching.selectedBy.length === 0) return Route.Drop;
      this.countMatch(matching);
      this.announceMatch();
    }
    const mapping = level.visible && level.parent ? undefined : this.settings.mapping;
    if (mapping || this.mustHold(container, matching)) {
      this.holder.begin(this.pathState, mapping);
      return Route.Hold;
    }
    this.replay.sendHead(0, this.tape.length, matching.always, level.inherited);
    this.tape.truncate(0);
    return Route.Pass;
  }

  /** A match inside another is not written again, so a list of paths would lack it. */
  private countInnerMatch(matching: MatchingRules): void {
    if (this.settings.paths && matching.selectedBy.length > 0) {
      const { path } = this.routes.selections[matching.selectedBy[0]];
      throw new Fault(
        "nested-match",
        `This match of ${JSON.stringify(path)} is inside another match, so it cannot be listed with its path; select one level at a time`,
      );
    }
    this.countMatch(matching);
  }

  private countMatch({ selectedBy }: MatchingRules): void {
    for (let index = 0; index < selectedBy.length; index++) this.matches.add(selectedBy[index]);
  }

  private announceMatch(): void {
    const { next, pathText } = this;
    if (this.inRecord) next.note(Note.Record, RECORD_SEPARATOR, 0, 1);
    if (!this.settings.paths) return;
    pathText.length = 0;
    pathText.write(JSON.stringify(this.currentPath()));
    next.note(Note.Path, pathText, 0, pathText.length);
  }

  private mustHold(
    container: Container | undefined,
    { always, conditional }: MatchingRules,
  ): boolean {
    if (always.rewrite) return true;
    if (container !== Container.Object) return false;
    const reorders = this.settings.sortKeys !== false || always.keyOrder !== undefined;
    return conditional || (reorders && this.style?.mode !== Mode.Verbatim);
  }

  /** Whether anything inside the current value may be routed otherwise than the value is. */
  private routesInside(): boolean {
    const sorts = this.settings.sortKeys !== false && this.style?.mode !== Mode.Verbatim;
    return !this.pathState.isLeaf || (sorts && this.route === Route.Pass);
  }

  private descend(container: Container): void {
    const { level: parent, pathState, style } = this;
    const visible = this.route === Route.Pass;
    if (visible) this.next.open(container, style);
    this.level = {
      parent,
      depth: parent.depth + 1,
      container,
      pathState,
      inherited: inheritedModeOf(style),
      visible,
      key: -1,
    };
    this.route = Route.Between;
  }

  private passOpen(container: Container): void {
    this.next.open(container, this.style);
    this.style = styleWithin(inheritedModeOf(this.style), undefined);
  }

  /** Starts to send the held value, which is now whole. */
  private release(): void {
    this.replay.beginEntry(0, this.holder.start, this.pathState, this.level.inherited);
    if (this.replay.done) this.endValue();
    else this.resume();
  }

  private endValue(): void {
    if (this.route !== Route.Drop && !this.level.visible) this.next.endDocument();
    this.route = Route.Between;
    this.tape.truncate(0);
  }

  private currentPath(): string {
    const keys: (string | number)[] = [];
    for (let { level } = this; level.parent; level = level.parent) keys.push(level.key);
    return formatPath(keys.reverse());
  }

  private describePath(): string {
    const path = this.currentPath().slice(0, 200);
    return path === "" ? 'The whole document (path "")' : `The value at ${JSON.stringify(path)}`;
  }
}
