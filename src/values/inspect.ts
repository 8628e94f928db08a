import { PRETTY } from "../api/presets.js";
import { Byte } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { Note, type Sink, Token } from "../base/sink.js";
import { Fit } from "../layout/fit.js";
import { Labeller } from "../layout/labeller.js";
import { Lookahead } from "../layout/lookahead.js";
import { ColorPainter } from "../layout/paint.js";
import { Printer } from "../layout/printer.js";
import { textWidth } from "../layout/width.js";
import { resolveSettings, type Settings } from "../settings/settings.js";
import { COUNT, either, ofType, oneOf, type Schema, validate } from "../settings/validate.js";
import { atom, type Atom, describe, type Detail, type Entry, type Group } from "./describe.js";
import { escapeControls } from "./escape.js";

/** A value that `inspect` has written. */
export interface Annotated {
  /** The keys and indexes that lead to it. */
  path: unknown[];
  value: unknown;
  /** Its `typeof`, or `null`, `nan`, `array`, `typedarray`, `map`, `set`, `date`, `regexp`, `error`. */
  type: string;
  /** The line of the output on which it ends, from 0. */
  line: number;
}

/** How `inspect` writes. */
export interface InspectOptions {
  /** A string, or a number of spaces. Default 4. */
  indent?: string | number;
  /** How many levels below the first are opened. Default: all. */
  depth?: number | null;
  /** A container stays on one line if that is within this many columns. Default 0, which is off. */
  width?: number;
  /** `true` is `"ansi"`. */
  color?: boolean | "ansi" | "html";
  /** Includes properties that are not enumerable. */
  showHidden?: boolean;
  /** Called for each value. What it returns is put at the end of the value's line, after ` : `. */
  annotate?: (annotated: Annotated) => unknown;
}

const ARROW = " => ";

/** Writes any JavaScript value as indented text. It never runs a getter. */
export function inspect(value: unknown, options: InspectOptions = {}): string {
  return inspectChecked(value, validate(options, inspectSchema()));
}

export function inspectSchema(): Schema<InspectOptions> {
  return {
    indent: either(ofType("string"), COUNT),
    depth: either(COUNT, oneOf(null)),
    width: COUNT,
    color: oneOf(false, true, "ansi", "html"),
    showHidden: ofType("boolean"),
    annotate: ofType("function"),
  };
}

/** As `inspect`, for options that have been checked. */
export function inspectChecked(value: unknown, given: InspectOptions & Detail): string {
  const { indent = 4, width, annotate } = given;
  const color = given.color === true ? "ansi" : given.color;
  const settings = resolveSettings({
    ...PRETTY,
    indent,
    width,
    color,
    spacedArray: true,
    spacedObject: true,
    spacedEmpty: false,
  });
  const out = new ByteBuffer();
  const printer = createPrinter(settings, out);
  const labeller = new Labeller(printer, out);
  const walk = new Walk(given, width ? new Lookahead(settings, labeller, printer, Fit) : labeller);
  walk.run(value);
  return annotate
    ? withAnnotations(out, labeller.ends, walk.ended, annotate, settings)
    : out.text();
}

function createPrinter(settings: Settings, out: ByteBuffer): Printer {
  const { color } = settings;
  return new Printer(settings, out, false, color ? new ColorPainter(color, out) : undefined);
}

type Visit = Omit<Annotated, "line">;

/** Sends a value to a sink as tokens. */
class Walk {
  /** The values in the order in which they end, if they are to be annotated. */
  readonly ended: Visit[] = [];
  private readonly open: { group: Group; value: unknown }[] = [];
  private readonly ancestors = new Set<unknown>();
  private readonly path: unknown[] = [];
  private readonly scratch = new ByteBuffer();

  constructor(
    private readonly options: InspectOptions & Detail,
    private readonly sink: Sink,
  ) {}

  run(root: unknown): void {
    this.begin({ step: undefined, value: root });
    for (let top; (top = this.open.at(-1));) {
      const { group, value } = top;
      const next = group.entries.next();
      if (next.done) {
        this.sink.close(group.container);
        this.open.pop();
        this.ancestors.delete(value);
        this.end(value, group.type);
      } else {
        const key = group.type === "map" ? this.mapKey(next.value.step) : next.value.key;
        if (key !== undefined) this.send(Token.Key, key);
        this.path.push(next.value.step);
        this.begin(next.value);
      }
    }
  }

  private begin({ value, placeholder }: Entry): void {
    const look = placeholder ?? this.limit(describe(value, this.options), value);
    if ("text" in look) {
      this.send(look.kind, look.text);
      return this.end(value, look.type);
    }
    const label = look.label && `${look.label} `;
    const arrow = look.type === "map" ? ARROW : undefined;
    this.sink.open(look.container, { label, arrow, labelWidth: textWidth(label) });
    this.open.push({ group: look, value });
    this.ancestors.add(value);
  }

  /** Puts a name in the place of a container that is not to be opened. */
  private limit(look: Atom | Group, value: unknown): Atom | Group {
    if ("text" in look) return look;
    if (this.ancestors.has(value)) return atom(look.type, "[Circular]");
    if (this.open.length <= (this.options.depth ?? Infinity)) return look;
    if (look.type === "error" || look.type === "function") {
      return { type: look.type, kind: Token.Keyword, text: look.label };
    }
    return atom(look.type, `[${look.label || (look.type === "array" ? "Array" : "Object")}]`);
  }

  /** A key of a `Map` may be any value. It gets one line and one level. */
  private mapKey(key: unknown): string {
    const look = describe(key);
    if ("text" in look) return look.text;
    if (this.ancestors.has(key)) return "[Circular]";
    return look.type === "map" ? `[${look.label}]` : inspect(key, { width: Infinity, depth: 0 });
  }

  private end(value: unknown, type: string): void {
    if (this.options.annotate) this.ended.push({ path: [...this.path], value, type });
    this.path.pop();
  }

  private send(kind: Token, text: string): void {
    const { scratch } = this;
    scratch.length = 0;
    scratch.write(text);
    this.sink.token(kind, scratch, 0, scratch.length);
  }
}

/** @param ends Where in `plain` each of `visits` ends. */
function withAnnotations(
  plain: ByteBuffer,
  ends: readonly number[],
  visits: readonly Visit[],
  annotate: NonNullable<InspectOptions["annotate"]>,
  settings: Settings,
): string {
  const out = new ByteBuffer();
  const printer = createPrinter(settings, out);
  let copied = 0;
  let line = 0;
  visits.forEach((visit, index) => {
    const start = copied;
    for (; copied < plain.length; copied++) {
      if (plain.bytes[copied] !== Byte.LineFeed) continue;
      if (copied >= ends[index]) break;
      line++;
    }
    out.append(plain, start, copied);
    const note = annotate({ ...visit, line });
    const isText = (typeof note === "string" && note !== "") || typeof note === "number";
    if (!isText) return;
    const text = ByteBuffer.of(` : ${escapeControls(String(note))}`);
    printer.note(Note.Foreign, text, 0, text.length);
  });
  return out.text();
}
