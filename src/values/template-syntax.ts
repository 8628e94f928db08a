/** One step of a field's name. */
export interface Step {
  /** A negative number counts from the end of an array. */
  readonly key: string | number;
  /** Whether it may be missing. */
  readonly optional: boolean;
}

/** `{name,alignment:specifier}` */
export interface Field {
  /** Where it starts in the template, and its text there. */
  readonly index: number;
  readonly source: string;
  /** Which argument the steps start from. */
  readonly argument: number;
  readonly steps: readonly Step[];
  /** Columns to pad to: on the left if positive, on the right if negative. */
  readonly alignment: number;
  readonly specifier: string;
}

/** A bad template, or a field that cannot be filled. */
export class TemplateError extends Error {
  override readonly name = "TemplateError";

  /** @param index Where in the template, from 0. */
  constructor(
    reason: string,
    readonly index: number,
  ) {
    super(`${reason} at index ${index} (column ${index + 1}) of the template`);
  }
}

const PIECE = /\{\{|\}\}|\{([^{}]*)\}|[^{}]+|[{}]/g;
const FIELD = /^((?:\[(?:'[^']*'|"[^"]*")\]|[^,:])+)(?:,\s*(-?\d{1,4})\s*)?(?::(.*))?$/s;
const STEP = /(?:^|\.)(\??)([^.[\]?][^.[\]]*)|\.?(\??)\[(?:(-?\d+)|'([^']*)'|"([^"]*)")\]/gy;

/** Splits a template into its text and its fields. */
export function parseTemplate(text: string): (string | Field)[] {
  return Array.from(text.matchAll(PIECE), ({ 0: source, 1: inside, index }) => {
    if (source === "{{" || source === "}}") return source[0];
    if (source === "{") {
      throw new TemplateError('A "{" is not closed (write "{{" for a brace)', index);
    }
    if (source === "}") {
      throw new TemplateError('A "}" closes nothing (write "}}" for a brace)', index);
    }
    return inside === undefined ? source : parseField(source, inside, index);
  });
}

function parseField(source: string, inside: string, index: number): Field {
  const [, name = "", alignment = "0", specifier = ""] = FIELD.exec(inside) ?? [];
  const matches = [...name.matchAll(STEP)];
  if (name === "" || matches.map(([step]) => step).join("") !== name) {
    throw new TemplateError(`${source} is not of the form {name,alignment:specifier}`, index);
  }
  if (specifier.split("'").length % 2 === 0) {
    throw new TemplateError(`A quote is not closed in ${source}`, index);
  }
  const steps = matches.map(([, mark, word, bracketMark, number, single, double]) => ({
    key: number === undefined ? (word ?? single ?? double) : Number(number),
    optional: (mark ?? bracketMark) === "?",
  }));
  const argument = /^\d+(?![^.[])/.test(name) ? Number(steps.shift()?.key) : 0;
  return { index, source, argument, steps, alignment: Number(alignment), specifier };
}
