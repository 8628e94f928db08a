import { ByteBuffer } from "../base/byte-buffer.js";
import { overMaxBuffer } from "../base/fault.js";
import { Container, type Style, Token } from "../base/sink.js";
import { MAX_SEQUENCE } from "../base/utf8.js";
import { CharacterCounter } from "./characters.js";
import type { Screen } from "./screen.js";

/** A value of the input, or as much of it as has been kept. */
export class SampledValue {
  /** The key's token, in an object. */
  key: string | undefined = undefined;

  /** Of a scalar: its token, or the start of a long string's, and a string's full length. */
  kind = Token.Keyword;
  text = "";
  characters = 0;
  isWhole = true;
  /** Whether an error came before the string's end. */
  isUnfinished = false;

  /** Of a container: its first entries, and how many it has in all. */
  container: Container | undefined = undefined;
  style: Style | undefined = undefined;
  readonly entries: SampledValue[] = [];
  count = 0;

  /** @param remoteness Grows with its depth, and with its index at each level. */
  constructor(readonly remoteness: number) {}
}

/** What a value takes at least, as in `1, `. A screen cannot show more than it has room for. */
const MIN_COLUMNS = 3;

/** Far below what the sample can hold, so that thinning it out always frees room. */
const MAX_SPARED = 10_000;

/** By fewer characters than this, a string may pass the end of its line. */
const STRING_MARGIN = 100;

/**
 * Keeps the values that a preview might show, and counts the others. When it has too many, it forgets
 * the more remote half, and takes none as remote as those again.
 */
export class Sample {
  /** Its entries are the documents. */
  readonly documents = new SampledValue(1);
  /** The open containers that are kept, and how many that are not are open inside those. */
  private readonly containers = [this.documents];
  private nesting = 0;

  /** Far more than a line can show, so that a character that this cuts in half never shows. */
  private readonly maxStringBytes: number;
  private maxRemoteness = Infinity;
  private heldValues = 0;
  private heldText = 0;

  /** The last key, and the current token so far. */
  private key: string | undefined;
  /** The kind of the last token or piece of an entry that has not been counted yet. */
  private begun: Token | undefined;
  private readonly pieces = new ByteBuffer();
  private counter = new CharacterCounter();

  constructor(
    private readonly screen: Screen,
    private readonly maxBuffer: number,
  ) {
    this.maxStringBytes = MAX_SEQUENCE * (screen.columns + STRING_MARGIN);
  }

  /** Whether the next entry of the innermost container is kept. If not, none after it is. */
  get wantsEntry(): boolean {
    const parent = this.innermost;
    if (this.nesting > 0 || parent.entries.length < parent.count) return false;
    return parent.count < this.spared(parent) || remotenessOfNext(parent) < this.maxRemoteness;
  }

  /** Counts entries of the innermost container that are not kept. */
  skip(count: number): void {
    if (this.nesting === 0) this.innermost.count += count;
    if (count > 0) this.begun = undefined;
  }

  open(container: Container, style: Style | undefined): void {
    if (!this.wantsEntry) {
      this.skip(1);
      this.nesting++;
      return;
    }
    const value = this.addEntry();
    value.container = container;
    value.style = style;
    this.containers.push(value);
    this.account(value);
  }

  close(): void {
    if (this.nesting > 0) this.nesting--;
    else this.containers.pop();
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.begun = kind;
    if (!this.wantsEntry) return;
    const { pieces } = this;
    if (kind === Token.String) {
      this.counter.add(source, start, end);
      end = Math.min(end, start + this.maxStringBytes - pieces.length);
    } else if (this.heldText + pieces.length + end - start > this.maxBuffer) {
      throw overMaxBuffer("The text of a preview", this.maxBuffer);
    }
    pieces.append(source, start, end);
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.begun = kind;
    if (!this.wantsEntry) return this.skip(kind === Token.Key ? 0 : 1);
    this.part(kind, source, start, end);
    const text = this.pieces.text();
    if (kind === Token.Key) this.key = text;
    else {
      const value = this.addEntry();
      value.kind = kind;
      value.text = text;
      value.characters = this.counter.count;
      value.isWhole = kind !== Token.String || this.pieces.length < this.maxStringBytes;
      this.account(value);
    }
    this.forgetToken();
  }

  /** Forgets all but the first `count` documents, the last of which is complete. */
  truncate(count: number): void {
    const { documents } = this;
    documents.count = count;
    for (const value of withDescendants(documents.entries.splice(count))) this.uncount(value);
    this.containers.length = 1;
    this.nesting = 0;
    this.key = this.begun = undefined;
    this.forgetToken();
  }

  /** Takes the entry that an error has cut off: the start of a string is kept, and all else counted. */
  endEntry(): void {
    if (this.begun === undefined) return;
    if (this.begun !== Token.String || !this.wantsEntry) return this.skip(1);
    const { entries } = this.innermost;
    const index = entries.length;
    const quote = ByteBuffer.of(this.pieces.text(0, 1));
    this.token(Token.String, quote, 0, quote.length);
    if (index < entries.length) entries[index].isUnfinished = true;
  }

  private get innermost(): SampledValue {
    return this.containers[this.containers.length - 1];
  }

  /** How many entries are kept however remote: the first document's own always show if they can. */
  private spared(parent: SampledValue): number {
    return parent === this.documents.entries[0] ? Math.min(this.screen.lines, MAX_SPARED) : 0;
  }

  private forgetToken(): void {
    this.pieces.length = 0;
    this.counter = new CharacterCounter();
  }

  private addEntry(): SampledValue {
    const parent = this.innermost;
    const value = new SampledValue(remotenessOfNext(parent));
    value.key = this.key;
    this.key = this.begun = undefined;
    parent.entries.push(value);
    parent.count++;
    return value;
  }

  private account(value: SampledValue): void {
    this.heldText += unboundedText(value);
    if (++this.heldValues > this.screen.area / MIN_COLUMNS) this.thinOut();
  }

  private uncount(value: SampledValue): void {
    this.heldText -= unboundedText(value);
    this.heldValues--;
  }

  private thinOut(): void {
    const values = withDescendants(this.documents.entries);
    const ranked = new Float64Array(values.map((value) => value.remoteness)).sort();
    this.maxRemoteness = Math.min(this.maxRemoteness, ranked[ranked.length >> 1]);
    for (const parent of [this.documents, ...values]) {
      const { entries } = parent;
      const spared = this.spared(parent);
      while (
        entries.length > spared &&
        entries[entries.length - 1].remoteness >= this.maxRemoteness
      ) {
        this.uncount(entries.pop() as SampledValue);
      }
    }
  }
}

/** Further items are less likely to be shown than further members, and so are more remote. */
function remotenessOfNext({ remoteness, container, count }: SampledValue): number {
  const place = count + 1;
  return 2 * remoteness * (container === Container.Object ? place : place * place);
}

/** Keys and numbers are kept whole, so they count towards `maxBuffer`. */
function unboundedText({ key = "", kind, text }: SampledValue): number {
  return key.length + (kind === Token.String ? 0 : text.length);
}

/** The values and all that is in them, level by level. */
export function withDescendants(values: readonly SampledValue[]): SampledValue[] {
  const all = [...values];
  for (let index = 0; index < all.length; index++) {
    for (const entry of all[index].entries) all.push(entry);
  }
  return all;
}
