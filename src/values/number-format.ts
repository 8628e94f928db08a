// Numbers are formatted from their decimal text, so rounding is exact and no digit is lost.
import { withoutQuoted } from "./specifier.js";

/** Writes a number that is given as decimal text, or returns nothing if it cannot. */
export type NumberFormat = (text: string) => string | undefined;

interface Decimal {
  readonly negative: boolean;
  readonly whole: string;
  readonly fraction: string;
}

const DECIMAL = /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i;

/** A number further from 1 than this is not written out in full. */
const MAX_EXPONENT = 1000;

/** Specifiers of other languages that have a `0` or `#`, and so would pass for a pattern with text. */
const FOREIGN = [
  /^[CDEFGNP](?!00+$)\d+$/i, // .NET: N0
  /yyyy|hh:/i, // dates: YYYY-MM-01
  /[0#].*(?<!&\w+);(?:\S|.*[0#])|[0#]e[+-]?0/i, // .NET: sections and exponents
  /[1-9]\.?[0#]|[0#]\.?[1-9]/, // printf: 05d, 10.2f
  /^[+,]*\.0[efg%]$|^#[box]$|[<>^][0#]+[a-z]?$/i, // printf and Python: .0f, #x, >0
  /%[-+ ,]*[0#.][\d.,]*[a-z]/i, // printf amid text: %.0f%%
  /^[0#][<>^=]\+?[\d']|^[+#]*0?[,_]?\.?f$|^[+,]*0\.0f$|(?<![0#])\.0f\b/, // Python: 0>5, 0f, .0f EUR
  /^[0#,]+,$|[0#],(?:[,.']|[kKMB]\b)/, // .NET and Excel, where a last comma divides: #,##0, and 0.0,,M
];

/** Quoted text, or a number whose zeros are no places for digits: the year in `2024-0000` or `20240000`. */
const LITERAL = /'[^']*'|(?<![\d#.,])(\d*[1-9](?=[0#]{4})|(?=\d*0)\d*[1-9]\d*(?![\d#.,]))/g;

/** Compiles `x4` or a pattern of `0` and `#`. Returns nothing for any other specifier. */
export function compileNumberFormat(specifier: string): NumberFormat | undefined {
  const hex = /^([xX])(\d{0,3})$/.exec(specifier);
  if (hex) return hexadecimal(hex[1] === "X", Number(hex[2]));
  const pattern = specifier.replace(LITERAL, (text, number) => (number ? `'${text}'` : text));
  if (FOREIGN.some((form) => form.test(withoutQuoted(pattern)))) return undefined;
  const parts =
    /^(\+?)((?:'[^']*'|[^0#.'])*)([0#][^.']*?)?(?:\.([0#]+))?((?:'[^']*'|[^0#'])*)$/.exec(pattern);
  if (!parts || (parts[3] === undefined && parts[4] === undefined)) return undefined;

  const [, plus, , whole = "", fraction = ""] = parts;
  const [prefix, suffix] = [parts[2], parts[5]].map((text) => text.replaceAll("'", ""));
  const writeWhole = compileWhole(whole);
  const leastDecimals = fraction.lastIndexOf("0") + 1;
  return (text) => {
    const exact = readDecimal(text);
    if (!exact) return undefined;
    const { negative, whole: digits, fraction: decimals } = round(exact, fraction.length);
    let kept = decimals.length;
    while (kept > 0 && decimals[kept - 1] === "0") kept--;
    const shown = decimals.slice(0, kept).padEnd(leastDecimals, "0");
    const sign = negative && (kept > 0 || digits !== "0") ? "-" : plus;
    return sign + prefix + writeWhole(digits) + (shown && `.${shown}`) + suffix;
  };
}

function hexadecimal(upperCase: boolean, width: number): NumberFormat {
  return (text) => {
    const decimal = readDecimal(text);
    if (!decimal || decimal.whole.length > MAX_EXPONENT) return undefined;
    const { negative, whole } = round(decimal, 0);
    const digits = BigInt(whole).toString(16).padStart(width, "0");
    return (negative && whole !== "0" ? "-" : "") + (upperCase ? digits.toUpperCase() : digits);
  };
}

/** A comma groups thousands. Other text keeps its place among the digits, as in `000-0000`. */
function compileWhole(pattern: string): (digits: string) => string {
  const places = pattern.replace(/[^0#]/g, "");
  const least = places.includes("0") ? places.length - places.indexOf("0") : 1;
  if (/^[0#,]*$/.test(pattern)) {
    if (!pattern.includes(",")) return (digits) => digits.padStart(least, "0");
    return (digits) => groupThousands(digits.padStart(least, "0"));
  }
  return (given) => {
    const digits = [...given.padStart(least, "0")];
    let text = "";
    for (let at = pattern.length - 1; at >= 0 && digits.length > 0; at--) {
      text = ("0#".includes(pattern[at]) ? digits.pop() : pattern[at]) + text;
    }
    return digits.join("") + text;
  };
}

function groupThousands(digits: string): string {
  let at = digits.length % 3 || 3;
  let text = digits.slice(0, at);
  for (; at < digits.length; at += 3) text += `,${digits.slice(at, at + 3)}`;
  return text;
}

function readDecimal(text: string): Decimal | undefined {
  const parts = DECIMAL.exec(text);
  if (!parts) return undefined;
  const [, sign, whole, fraction = "", power = "0"] = parts;
  const negative = sign === "-";
  if (power === "0" && whole[0] !== "0") return { negative, whole, fraction };
  if (Math.abs(Number(power)) > MAX_EXPONENT) return undefined;
  const point = whole.length + Number(power);
  const digits = "0".repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, "0");
  const cut = Math.max(0, point);
  return {
    negative,
    whole: digits.slice(0, cut).replace(/^0+/, "") || "0",
    fraction: digits.slice(cut),
  };
}

/** Rounds half away from zero. */
function round(decimal: Decimal, decimals: number): Decimal {
  const { negative, whole, fraction } = decimal;
  if (fraction.length <= decimals) return decimal;
  if (fraction[decimals] < "5") return { negative, whole, fraction: fraction.slice(0, decimals) };
  const digits = whole + fraction.slice(0, decimals);
  let at = digits.length - 1;
  while (digits[at] === "9") at--;
  const raised = at < 0 ? "1" : digits.slice(0, at) + (Number(digits[at]) + 1);
  const rounded = raised + "0".repeat(digits.length - at - 1);
  const point = rounded.length - decimals;
  return { negative, whole: rounded.slice(0, point), fraction: rounded.slice(point) };
}
