// Ways in which people and models damage a record. Each gives the damaged text and the value that a
// repair should restore, or nothing if the record has no place for it.
import { inspect } from "node:util";
import { pprint } from "./pprint.js";

export interface Damaged {
  readonly damaged: string;
  readonly value: unknown;
}

/** Gives a number from 0 up to `limit`. */
type Below = (limit: number) => number;
export type Damage = (text: string, below: Below) => Damaged | undefined;

/** One fault: in the token at `token`, `length` characters from `at` on are written otherwise. */
interface Edit {
  readonly token: number;
  readonly at: number;
  readonly length: number;
  readonly written: string;
  /** What the writer meant in their place, as JSON has it. */
  readonly meant: string;
}

type Fault = (text: string, below: Below) => Edit | undefined;
type Kind = "key" | "string" | "," | ":" | "opener" | "closer";

const TOKEN = /"(?:[^"\\]|\\.)*"|[,:[\]{}]/g;

function kindOf(token: string, next: string): string {
  if (token[0] === '"') return next === ":" ? "key" : "string";
  return "[{".includes(token) ? "opener" : "]}".includes(token) ? "closer" : token;
}

/** The tokens of some kinds in a text, each with its `index`. */
function find(text: string, ...kinds: Kind[]): RegExpExecArray[] {
  return [...text.matchAll(TOKEN)].filter(({ 0: token, index }) =>
    kinds.includes(kindOf(token, text[index + token.length]) as Kind),
  );
}

function splice(text: string, { at, length }: Edit, inserted: string): string {
  return text.slice(0, at) + inserted + text.slice(at + length);
}

/** Writes one token otherwise. */
function change(kinds: Kind[], write: (token: string, below: Below) => string): Fault {
  return (text, below) => {
    const tokens = find(text, ...kinds);
    const found = tokens[below(tokens.length)];
    if (!found) return undefined;
    const { 0: meant, index: at } = found;
    // Without their comma, two numbers are one other number, and no tool could know.
    const glues = /\w,[\w-]/.test(text.slice(at - 1, at + 2));
    const written = write(meant, below) || (glues ? " " : "");
    return { token: at, at, length: meant.length, written, meant };
  };
}

/** Changes a word of a string, and leaves out the escapes that the change needs. */
function reword(write: (word: string, below: Below) => string): Fault {
  return (text, below) => {
    const words = find(text, "string").flatMap(({ 0: token, index }) =>
      [...token.matchAll(/\\u....|\\.|(\w+)/g)].flatMap((word) =>
        word[1] ? [[index, index + word.index, word[1]] as const] : [],
      ),
    );
    if (words.length === 0) return undefined;
    const [token, at, word] = words[below(words.length)];
    const written = write(word, below);
    return { token, at, length: word.length, written, meant: JSON.stringify(written).slice(1, -1) };
  };
}

/** Replaces a string with one of `texts`, and leaves out its escapes. */
function replace(texts: readonly string[]): Fault {
  return (text, below) => {
    const edit = change(["string"], () => `"${texts[below(texts.length)]}"`)(text, below);
    return edit && { ...edit, meant: JSON.stringify(edit.written.slice(1, -1)) };
  };
}

/** Makes each of the faults once, in tokens of their own. */
function commit(...faults: Fault[]): Damage {
  return (text, below) => {
    const edits = faults.flatMap((fault) => fault(text, below) ?? []).sort((a, b) => b.at - a.at);
    if (new Set(edits.map(({ token }) => token)).size < faults.length) return undefined;
    return {
      damaged: edits.reduce((result, edit) => splice(result, edit, edit.written), text),
      value: JSON.parse(edits.reduce((result, edit) => splice(result, edit, edit.meant), text)),
    };
  };
}

function whole(write: (text: string) => string): Damage {
  return (text) => ({ damaged: write(text), value: JSON.parse(text) });
}

function each(faults: Record<string, Fault>): Record<string, Damage> {
  return Object.fromEntries(Object.entries(faults).map(([name, fault]) => [name, commit(fault)]));
}

const SLIPS: Record<string, Fault> = {
  "Closing quote lost": change(["string"], (token) => token.slice(0, -1)),
  "Opening quote lost": change(["string"], (token) => token.slice(1)),
  "A key's quote lost": change(["key"], (token, below) =>
    below(2) ? token.slice(0, -1) : token.slice(1),
  ),
  "A quoted word": reword((word) => `"${word}"`),
  "An inch mark": reword((word) => `${word}"`),
  "A raw line break": reword((word) => `${word}\n`),
  "A comma lost": change([","], () => ""),
  "A colon lost": change([":"], () => ""),
};

const PATHS = [
  "C:\\Work\\new\\tools",
  "D:\\backup\\Q3\\",
  "\\\\nas\\Files\\report.txt",
  "..\\src\\test",
];
const FORMULAS = ["\\sum \\frac{1}{n}", "\\alpha \\neq \\beta", "\\sqrt{x} \\times \\rho"];
const CODE = ['open("//nas/a", "r")', 'glob("/*.js")', 'join(sep="")', '<a href="#top">'];

const OTHER_FAULTS: Record<string, Fault> = {
  "A Windows path": replace(PATHS),
  LaTeX: reword((_, below) => FORMULAS[below(FORMULAS.length)]),
  "Code with quotes": reword((_, below) => CODE[below(CODE.length)]),
  "Triple quotes": change(["string"], (token) => `""${token}""`),
  "One curly quote": change(["key", "string"], (token, below) =>
    below(2) ? `“${token.slice(1)}` : `${token.slice(0, -1)}”`,
  ),
  "Full-width punctuation": change([",", ":"], (token) => (token === "," ? "，" : "：")),
  "An opening bracket lost": change(["opener"], () => ""),
  "A closing bracket lost": change(["closer"], () => ""),
  "A closing bracket too many": change(["closer"], (token) => token + token),
};

/** The commonest damage. */
export const DAMAGE: Record<string, Damage> = {
  ...each(SLIPS),
  "Printed by util.inspect": whole((text) =>
    inspect(JSON.parse(text), {
      depth: null,
      maxArrayLength: null,
      maxStringLength: null,
      breakLength: text.includes("\n") ? 80 : Infinity,
    }),
  ),
  "Escaped once more": whole((text) => JSON.stringify(text).slice(1, -1)),
};

const FAULTS = [...Object.values(SLIPS), ...Object.values(OTHER_FAULTS)];
const anyFault: Fault = (text, below) => FAULTS[below(FAULTS.length)](text, below);

/** Damage that is rarer, or harder. */
export const OTHER_DAMAGE: Record<string, Damage> = {
  ...each(OTHER_FAULTS),
  "Printed by Python's pprint": whole((text) =>
    pprint(JSON.parse(text), text.includes("\n") ? 60 : Infinity),
  ),
  "A CSV cell": whole((text) => `"${text.replaceAll('"', '""')}"`),
  "Two faults of any kind": commit(anyFault, anyFault),
};
