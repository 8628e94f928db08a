import { type Grammar, isKnownPattern, withoutQuoted } from "./specifier.js";

/** Gives a time zone's distance from UTC at some time, in milliseconds, east being positive. */
export type Zone = (time: number) => number;

/** A time as a clock in some zone shows it. */
export interface Moment {
  /** A date whose UTC fields are the wall-clock time. */
  readonly wall: Date;
  readonly offset: number;
}

/** @param wall A date whose UTC fields are the wall-clock time. */
type Field = (wall: Date, offset: number) => string | number;

const MINUTE = 60_000;

const DAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const MONTHS = [
  ...["January", "February", "March", "April", "May", "June", "July"],
  ...["August", "September", "October", "November", "December"],
];

/** Specifiers that stand for a whole pattern. They count only apart from other letters. */
const STANDARD: Readonly<Record<string, string>> = {
  sd: "d/M/yyyy",
  D: "MMMM dd, yyyy",
  t: "hh:mm tt",
  T: "hh:mm:ss tt",
  fdt: "D t",
  F: "D T",
  g: "sd t",
  G: "sd T",
  md: "MMMM dd",
  r: "ddd, dd MMM yyyy HH:mm:ss +zzzz",
  s: "yyyy-MM-dd'T'HH:mm:ss",
};

const FIELDS: Readonly<Record<string, Field>> = {
  d: (wall) => wall.getUTCDate(),
  dd: (wall) => pad(wall.getUTCDate()),
  ddd: (wall) => DAYS[wall.getUTCDay()].slice(0, 3),
  dddd: (wall) => DAYS[wall.getUTCDay()],
  f: (wall) => Math.floor(wall.getUTCMilliseconds() / 100),
  ff: (wall) => pad(Math.floor(wall.getUTCMilliseconds() / 10)),
  fff: (wall) => pad(wall.getUTCMilliseconds(), 3),
  h: (wall) => wall.getUTCHours() % 12 || 12,
  hh: (wall) => pad(wall.getUTCHours() % 12 || 12),
  H: (wall) => wall.getUTCHours(),
  HH: (wall) => pad(wall.getUTCHours()),
  mm: (wall) => pad(wall.getUTCMinutes()),
  M: (wall) => wall.getUTCMonth() + 1,
  MM: (wall) => pad(wall.getUTCMonth() + 1),
  MMM: (wall) => MONTHS[wall.getUTCMonth()].slice(0, 3),
  MMMM: (wall) => MONTHS[wall.getUTCMonth()],
  ss: (wall) => pad(wall.getUTCSeconds()),
  tt: (wall) => (wall.getUTCHours() < 12 ? "AM" : "PM"),
  Z: (wall, offset) => (offset === 0 ? "Z" : offsetField("+zzz")(wall, offset)),
  yy: (wall) => pad(wall.getUTCFullYear() % 100),
  yyyy: (wall) => pad(wall.getUTCFullYear(), 4),
};

const TOKEN =
  /('[^']*'|(?<![a-zA-Z])(?:sd|fdt|md|[DtTFgGrs])(?![a-zA-Z])|d{1,4}|f{1,3}|hh?|HH?|mm|M{1,4}|ss|tt|yyyy|yy|\+?z{2,4}|(?<![A-GI-LN-Z])Z\b)/;

/** One standard specifier, or fields with ISO 8601's `T` and `Z`. Each run of a letter is one field. */
const WORD =
  /^(?:sd|fdt|md|[DtFgGrs]|(?:(?=(.))(?:d{1,4}|f{1,3}|hh?|HH?|mm|M{1,4}|ss|tt|yyyy|yy|z{2,4}|T|Z)(?!\1))+)$/;

const GRAMMAR: Grammar = {
  word: WORD,
  longFields: /(?=(.))(?:d{2,4}|M{2,4}|hh|HH|mm|ss|yyyy|yy)(?!\1)/g,
  anyField: /[dfhHM]|mm|ss|tt|yy|zz/,
};

/** Only after the milliseconds is `ms` their unit, and no field. */
const UNIT = /(?<=fff ?)ms\b/g;

/** What sets two forms of one time apart, as in `HH:mm (t)`, `t, HH:mm` and `HH:mm 'or' t`. */
const ASIDE = /[()|\t]|\s\[|\]\s|(?<=\b[tT]),\s|,\s(?=[tT]\b)|\s(?:['/-]|[a-z]*[aeiou][a-z]*)\s/;

/** `D` for the day, `s` for the seconds and `a` for AM or PM, as their neighbours show. */
const MISPLACED = /M[^(|[\]\t]*\bD\b|\bD\b[^(|[\]\t]*M|mm(?!.*ss).*\bs\b|(?:h|mm|ss|f) a\b|\ba h/;

/** Epoch milliseconds nearer to 0 than this are within four months of 1970: more likely an amount. */
const LEAST_TIMESTAMP = 1e10;

/** The years 2001 to 2106 in epoch seconds. As milliseconds they are all early in 1970. */
const EPOCH_SECONDS = { least: 1e9, most: 2 ** 32 };

const DAY = 24 * 60 * MINUTE;

/** Compiles a pattern of date specifiers. Returns nothing if it has none, or an unknown one. */
export function compileDateFormat(specifier: string): ((moment: Moment) => string) | undefined {
  if (!isKnownPattern(specifier.replace(UNIT, ""), GRAMMAR)) return undefined;
  const unquoted = withoutQuoted(specifier);
  const forms = unquoted.split(ASIDE).map((form) => form.replaceAll("'", " "));
  if (MISPLACED.test(unquoted) || forms.some(repeatsUnit)) return undefined;
  const pieces = parsePattern(specifier);
  if (pieces.every((piece) => typeof piece === "string")) return undefined;
  return ({ wall, offset }) => {
    let text = "";
    for (const piece of pieces) text += typeof piece === "string" ? piece : piece(wall, offset);
    return text;
  };
}

/** Whether a pattern that has a `0` is for dates, as `HH:00` is and `0 mm` is not. */
export function looksLikeDate(specifier: string): boolean {
  const unquoted = withoutQuoted(specifier);
  return (
    /^[^0#]*(yy|MM|dd|HH|hh|[Hhm]:)|yyyy/.test(unquoted) &&
    !/[^yMdHhmsftzTZ\P{L}]|#/u.test(unquoted)
  );
}

/**
 * Gives the test of whether a number is meant as a time. `d`, `F`, `d.dd` and the like format numbers
 * in other languages, so a pattern with no other field takes only what looks like a timestamp.
 */
export function timestampTest(specifier: string): (number: number) => boolean {
  const tokens = tokensOf(specifier);
  const fields = tokens.join();
  const isLarge = (number: number): boolean => Math.abs(number) >= LEAST_TIMESTAMP;
  if (/^[+,_]+\.?[df]$/.test(specifier)) return () => false;
  if (/^[df]$/.test(fields) || /^[df,]*\.[df]+$/.test(specifier)) return isLarge;
  if (/^(?:sd|fdt|md|[DFgGrs])$/.test(fields)) {
    return (number) => isLarge(number) || number % DAY === 0;
  }
  if (/^(?:[tT]|ff)$/.test(fields)) return (number) => isLarge(number) || Number.isInteger(number);
  if (!tokens.flatMap(unitsOf).some((unit) => unit === "y" || unit === "M")) return () => true;
  return (number) =>
    number < EPOCH_SECONDS.least || number > EPOCH_SECONDS.most || number % DAY === 0;
}

/** Whether a letter that was meant as a field or as text shows a unit again: `h:mm t`, `HHh`. */
function repeatsUnit(pattern: string): boolean {
  const tokens = tokensOf(pattern);
  const units = tokens.filter((token) => !(token in STANDARD)).flatMap(unitsOf);
  const hasStrayHour = tokens.includes("h") && pattern.includes("H") && !tokens.includes("tt");
  const standardUnits = tokens.filter((token) => token in STANDARD).flatMap(unitsOf);
  return hasStrayHour || standardUnits.some((unit) => units.includes(unit));
}

/** What a field or a standard specifier shows, such as `h` for the hour in any form. */
function unitsOf(token: string): string[] {
  if (token in STANDARD) return tokensOf(STANDARD[token]).flatMap(unitsOf);
  return [token.startsWith("ddd") ? "weekday" : token.slice(-1).replace("H", "h")];
}

/** The fields and standard specifiers of a pattern. */
function tokensOf(pattern: string): string[] {
  return pattern.split(TOKEN).filter((token, index) => index % 2 === 1 && !token.startsWith("'"));
}

function parsePattern(pattern: string): (string | Field)[] {
  return pattern.split(TOKEN).flatMap((token, index) => {
    if (index % 2 === 0) return token || [];
    if (token.startsWith("'")) return token.slice(1, -1);
    if (token.endsWith("z")) return offsetField(token);
    return token in STANDARD ? parsePattern(STANDARD[token]) : FIELDS[token];
  });
}

function offsetField(token: string): Field {
  const plus = token.startsWith("+") ? "+" : "";
  const length = token.length - plus.length;
  return (_, offset) => {
    const minutes = Math.floor(Math.abs(offset) / MINUTE);
    const hours = (offset < 0 ? "-" : plus) + pad(Math.floor(minutes / 60));
    return length === 2 ? hours : hours + (length === 3 ? ":" : "") + pad(minutes % 60);
  };
}

function pad(number: number, width: number = 2): string {
  return number < 0 ? `-${pad(-number, width)}` : String(number).padStart(width, "0");
}

/** The zone with this IANA name, or the system's. Throws a `RangeError` for an unknown name. */
export function timeZone(name: string | undefined): Zone {
  if (name === undefined) return (time) => -new Date(time).getTimezoneOffset() * MINUTE;
  const format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });

  // Asking takes microseconds. Clocks change on the minute, and a log's times lie close together.
  let minute = NaN;
  let offset = 0;
  return (time) => {
    if (Math.floor(time / MINUTE) === minute) return offset;
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT(?:(.)(\d+):(\d+)(?::(\d+))?)?/.exec(format.format(time)) ?? [];
    const size = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
    minute = Math.floor(time / MINUTE);
    return (offset = sign === "+" ? size : -size);
  };
}

const ISO =
  /^(\d{4}-\d\d-\d\d)(?:[Tt ](\d\d:\d\d)(:\d\d)?(?:[.,](\d+))? ?(?:([Zz]|UTC|GMT)|([+-])([01]\d|2[0-3]):?([0-5]\d)?)?)?$/;

/** A `Date`, epoch milliseconds or an ISO 8601 string as a clock in `zone` shows it, if it is a time. */
export function toMoment(value: unknown, zone: Zone): Moment | undefined {
  if (typeof value === "string") return readISO(value, zone);
  const time = value instanceof Date || typeof value === "number" ? new Date(value).getTime() : NaN;
  if (Number.isNaN(time)) return undefined;
  const offset = zone(time);
  const wall = new Date(time + offset);
  return Number.isNaN(wall.getTime()) ? undefined : { wall, offset };
}

function readISO(text: string, zone: Zone): Moment | undefined {
  const [, day, clock = "00:00", seconds = ":00", fraction = "", utc, sign, hours, minutes = 0] =
    ISO.exec(text) ?? [];
  // `Date` makes February 30 a day in March.
  if (new Date(`${day}T00:00Z`).getUTCDate() !== Number(day?.slice(-2))) return undefined;
  const written = Date.parse(`${day}T${clock}${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}Z`);
  if (Number.isNaN(written)) return undefined;
  if (!utc && !sign) return { wall: new Date(written), offset: zone(written - zone(written)) };
  const offset = sign
    ? (Number(hours) * 60 + Number(minutes)) * MINUTE * (sign === "-" ? -1 : 1)
    : 0;
  return toMoment(written - offset, zone);
}
