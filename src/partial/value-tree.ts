/** A key of an object, or an index of an array. */
export type PathStep = string | number;

type Entries = Record<PathStep, unknown>;

/** An open array or object, and the place in it where the next value goes. */
interface Slot {
  container: Entries | unknown[];
  step: PathStep;
}

/** A value that grows at one place, as a document is read. */
export class ValueTree {
  /** Is the same for as long as the value is. */
  version = 0;
  private changes = 0;
  /** A holder whose one entry is the whole value, then each open container. */
  private readonly slots: Slot[] = [{ container: { value: undefined }, step: "value" }];
  private slot = this.slots[0];
  /** Whether the slot has a value that is not final. */
  private isShowing = false;
  /** Where the entries are that have been guessed after it. */
  private readonly further: PathStep[] = [];
  /** Whether the open containers have been handed out as a snapshot, and so must not change. */
  private isShared = false;
  private committed: { value: unknown; version: number } = { value: undefined, version: 0 };

  get value(): unknown {
    return (this.slots[0].container as Entries).value;
  }

  /** Leads to the innermost value that is not final. */
  get path(): PathStep[] {
    const path = this.slots.slice(1, -1).map(({ step }) => step);
    const isInSlot = this.isShowing && this.depth > 0;
    const last = this.further.at(-1) ?? (isInSlot ? this.slot.step : undefined);
    return last === undefined ? path : [...path, last];
  }

  /** How many arrays and objects are open. */
  get depth(): number {
    return this.slots.length - 1;
  }

  get hasFurther(): boolean {
    return this.further.length > 0;
  }

  get inArray(): boolean {
    return Array.isArray(this.slot.container);
  }

  /** Returns the value, which will stay as it is: the next change goes to a copy. */
  snapshot(): unknown {
    this.isShared = true;
    return this.value;
  }

  setKey(key: string): void {
    this.dropFurther();
    this.slot.step = key;
  }

  /** Shows a value that is not final. The next one takes its place. */
  show(value: unknown): void {
    this.put(value);
    this.isShowing = true;
  }

  /** Shows an empty object, which `open` goes on with unless it turns out to be an array. */
  showObject(): void {
    if (!this.shownObject) this.show({});
  }

  /**
   * Shows a guess at one more entry, until the next token comes. Returns false if the key is taken.
   *
   * @param key Nothing for an item of an array.
   */
  showFurther(key: string | undefined, value: unknown): boolean {
    const { container } = this.slot;
    const step = key ?? (container as unknown[]).length;
    if (Object.hasOwn(container, step)) return false;
    this.further.push(step);
    this.updateFurther(value);
    return true;
  }

  /** Changes the value of the last such entry. */
  updateFurther(value: unknown): void {
    const step = this.further[this.further.length - 1];
    const entries = this.slot.container as Entries;
    if (Object.hasOwn(entries, step) && entries[step] === value) return;
    this.beginChange();
    write({ container: this.slot.container, step }, value);
  }

  dropFurther(): void {
    if (this.further.length === 0) return;
    this.beginChange();
    const { container } = this.slot;
    for (const step of this.further.splice(0)) {
      if (Array.isArray(container)) container.pop();
      else Reflect.deleteProperty(container, step);
    }
  }

  add(value: unknown): void {
    this.dropFurther();
    this.put(value);
    this.advance();
  }

  open(isArray: boolean): void {
    this.dropFurther();
    const container = isArray ? [] : (this.shownObject ?? {});
    this.put(container);
    this.isShowing = false;
    this.slots.push((this.slot = { container, step: isArray ? 0 : "" }));
  }

  close(): void {
    this.dropFurther();
    if (this.isShowing) {
      // A repair has found that what was shown as an item is none.
      this.beginChange();
      (this.slot.container as unknown[]).pop();
    }
    this.slots.pop();
    this.slot = this.slots[this.slots.length - 1];
    this.advance();
  }

  /** Between documents: remembers the value, for `rollBack`. */
  commit(): void {
    this.committed = { value: this.value, version: this.version };
  }

  rollBack(): void {
    this.slots.length = 1;
    this.further.length = 0;
    this.slot = this.slots[0];
    this.isShowing = false;
    write(this.slot, this.committed.value);
    this.version = this.committed.version;
  }

  /** The value that is not final, if there is one. */
  private get shown(): unknown {
    return this.isShowing ? (this.slot.container as Entries)[this.slot.step] : undefined;
  }

  private get shownObject(): Entries | undefined {
    const { shown } = this;
    return typeof shown === "object" && shown !== null ? (shown as Entries) : undefined;
  }

  private put(value: unknown): void {
    if (value === this.shown) return;
    this.beginChange();
    write(this.slot, value);
  }

  private advance(): void {
    this.isShowing = false;
    if (typeof this.slot.step === "number") this.slot.step++;
  }

  private beginChange(): void {
    this.version = ++this.changes;
    if (!this.isShared) return;
    this.isShared = false;
    const { slots } = this;
    for (let depth = 1; depth < slots.length; depth++) {
      const { container } = slots[depth];
      slots[depth].container = Array.isArray(container) ? container.slice() : { ...container };
      write(slots[depth - 1], slots[depth].container);
    }
  }
}

function write({ container, step }: Slot, value: unknown): void {
  if (typeof step === "number") (container as unknown[])[step] = value;
  else if (step !== "__proto__") (container as Entries)[step] = value;
  else {
    const asAssigned = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(container, step, asAssigned);
  }
}
