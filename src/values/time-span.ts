import { shareAcrossCopies } from "../api/brand.js";
import { type Grammar, isKnownPattern } from "./specifier.js";

const DAY = 86_400_000;

/** The milliseconds of each specifier's unit, largest first. A month is 30 days, a year 365.25. */
const UNITS = {
  y: 31_557_600_000,
  M: 2_592_000_000,
  d: DAY,
  h: 3_600_000,
  m: 60_000,
  s: 1000,
  f: 1,
};

type Unit = keyof typeof UNITS;

/** A length of time, for the specifiers `y M d h m s f` of a template. */
export class TimeSpan {
  static {
    shareAcrossCopies(this, "TimeSpan");
  }

  /** The whole length. */
  readonly totalMilliseconds: number;

  constructor(
    milliseconds: number = 0,
    seconds: number = 0,
    minutes: number = 0,
    hours: number = 0,
    days: number = 0,
  ) {
    this.totalMilliseconds =
      milliseconds + seconds * UNITS.s + minutes * UNITS.m + hours * UNITS.h + days * DAY;
  }

  /** The length in milliseconds. */
  toString(): string {
    return String(this.totalMilliseconds);
  }
}

const GRAMMAR: Grammar = {
  // Fields, from the largest unit to the smallest, or one with the letter of its unit: `^dD`.
  word: /^(?:y*M*d*h*m*s*f*|y+[YJ]|d+[DTj]|h+[Hu])$/,
  longFields: /yy+|MM+|dd+|hh+|mm+|ss+/g,
  anyField: /[yMdhHmsf]/,
};

/** Compiles a pattern of `TimeSpan` specifiers. Returns nothing if it has none, or an unknown one. */
export function compileSpanFormat(specifier: string): ((span: TimeSpan) => string) | undefined {
  if (!isKnownPattern(specifier, GRAMMAR)) return undefined;
  const tokens = specifier.split(/('[^']*'|\^?(?:y+|M+|d+|h+|m+|s+|f+))/);
  const fields = tokens.filter((token, index) => index % 2 === 1 && !token.startsWith("'"));
  const wantsMicroseconds = fields.some((field) => field.startsWith("ffff"));
  if (fields.length === 0 || wantsMicroseconds) return undefined;

  // What `^d` or `^h` has counted is not counted again in years, whose quarter day would shift the hours.
  const totals = fields
    .filter((field) => field.startsWith("^"))
    .map((field) => UNITS[field[1] as Unit]);
  const largest = totals.length > 0 ? Math.max(...totals) : Infinity;
  const pieces = tokens.map((token, index) => {
    if (index % 2 === 0) return () => token;
    if (token.startsWith("'")) return () => token.slice(1, -1);
    const isFraction = token.startsWith("f") && /s'?[.,]'?$/.test(tokens.slice(0, index).join(""));
    return isFraction ? compileFraction(token.length) : compileField(token, largest);
  });
  return ({ totalMilliseconds: total }) =>
    (total < 0 ? "-" : "") + pieces.map((piece) => piece(Math.abs(total))).join("");
}

/** The first decimals of the seconds. As a count of milliseconds, 5.05 would read `5.50`. */
function compileFraction(digits: number): (milliseconds: number) => string {
  const milliseconds = compileField("fff", Infinity);
  return (total) => milliseconds(total % UNITS.s).slice(0, digits);
}

function compileField(token: string, largest: number): (milliseconds: number) => string {
  const letters = token.replace("^", "");
  const unit = UNITS[letters[0] as Unit];
  const above = Object.values(UNITS).filter(
    (size) => size > unit && (size <= largest || unit >= largest),
  );
  const moduli = token.startsWith("^") ? [] : above;
  return (milliseconds) => {
    const rest = moduli.reduce((left, size) => left % size, milliseconds);
    return String(Math.floor(rest / unit)).padStart(letters.length, "0");
  };
}
