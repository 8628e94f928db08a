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
import {
  atom,
  type Atom,
  describe,
  type DetailOptions,
  type Entry,
  type Group,
} from "./describe.js";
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
export function inspectChecked(value: unknown, given: InspectOptions & DetailOptions): string {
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
  const walker = new Walker(
    given,
    width ? new Lookahead(settings, labeller, printer, Fit) : labeller,
  );
  walker.run(value);
  return annotate
    ? withAnnotations(out, labeller.ends, walker.ended, annotate, settings)
    : out.text();
}

function createPrinter(settings: Settings, out: ByteBuffer): Printer {
  const { color } = settings;
  return new Printer(settings, out, false, color ? new ColorPainter(color, out) : undefined);
}

type Visit = Omit<Annotated, "line">;

/** Sends a value to a sink as tokens. */
class Walker {
  /** The values in the order in which they end, if they are to be annotated. */
  readonly ended: Visit[] = [];
  private readonly open: { group: Group; value: unknown }[] = [];
  private readonly ancestors = new Set<unknown>();
  private readonly path: unknown[] = [];
  private readonly scratch = new ByteBuffer();

  constructor(
    private readonly options: InspectOptions & DetailOptions,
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
    const description = placeholder ?? this.collapse(describe(value, this.options), value);
    if ("text" in description) {
      this.send(description.kind, description.text);
      return this.end(value, description.type);
    }
    const label = description.label && `${description.label} `;
    const arrow = description.type === "map" ? ARROW : undefined;
    this.sink.open(description.container, { label, arrow, labelWidth: textWidth(label) });
    this.open.push({ group: description, value });
    this.ancestors.add(value);
  }

  /** Replaces a container that is circular or too deep with its name. */
  private collapse(description: Atom | Group, value: unknown): Atom | Group {
    if ("text" in description) return description;
    if (this.ancestors.has(value)) return atom(description.type, "[Circular]");
    if (this.open.length <= (this.options.depth ?? Infinity)) return description;
    if (description.type === "error" || description.type === "function") {
      return { type: description.type, kind: Token.Keyword, text: description.label };
    }
    return atom(
      description.type,
      `[${description.label || (description.type === "array" ? "Array" : "Object")}]`,
    );
  }

  /** A key of a `Map` may be any value. It gets one line and one level. */
  private mapKey(key: unknown): string {
    const description = describe(key);
    if ("text" in description) return description.text;
    if (this.ancestors.has(key)) return "[Circular]";
    return description.type === "map"
      ? `[${description.label}]`
      : inspect(key, { width: Infinity, depth: 0 });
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
