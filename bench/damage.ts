// Ways in which people and models damage a record. Each gives the damaged text and the value that a
// repair should restore, or nothing if the record has no place for it.
import { inspect } from "node:util";

export interface Damaged {
  readonly damaged: string;
  readonly value: unknown;
}

/** Gives a number from 0 up to `limit`. */
type Below = (limit: number) => number;
type Damage = (text: string, below: Below) => Damaged | undefined;
type Kind = "key" | "string" | "," | ":";

const TOKEN = /"(?:[^"\\]|\\.)*"|[,:]/g;

/** The keys, string values, commas and colons of a text, each with its `index`. */
function find(text: string, kind: Kind): RegExpExecArray[] {
  return [...text.matchAll(TOKEN)].filter(({ 0: token, index }) => {
    const isKey = text[index + token.length] === ":";
    return kind === (token[0] !== '"' ? token : isKey ? "key" : "string");
  });
}

function splice(text: string, at: number, removed: number, inserted: string = ""): string {
  return text.slice(0, at) + inserted + text.slice(at + removed);
}

/** Removes one character of a token. */
function lose(kind: Kind, offsetIn: (token: string, below: Below) => number): Damage {
  return (text, below) => {
    const tokens = find(text, kind);
    const token = tokens[below(tokens.length)];
    if (!token) return undefined;
    const at = token.index + offsetIn(token[0], below);
    // Without their comma, two numbers are one other number, and no tool could know.
    const glues = kind === "," && /\w,[\w-]/.test(text.slice(at - 1, at + 2));
    return { damaged: splice(text, at, 1, glues ? " " : ""), value: JSON.parse(text) };
  };
}

/** Changes a word of a string, and leaves out the escapes that the change needs. */
function edit(change: (word: string) => string): Damage {
  return (text, below) => {
    const words = find(text, "string").flatMap(({ 0: token, index }) =>
      [...token.matchAll(/\\u....|\\.|(\w+)/g)].flatMap((word) =>
        word[1] ? [[index + word.index, word[1]] as const] : [],
      ),
    );
    if (words.length === 0) return undefined;
    const [at, word] = words[below(words.length)];
    const escaped = JSON.stringify(change(word)).slice(1, -1);
    return {
      damaged: splice(text, at, word.length, change(word)),
      value: JSON.parse(splice(text, at, word.length, escaped)),
    };
  };
}

function whole(write: (text: string) => string): Damage {
  return (text) => ({ damaged: write(text), value: JSON.parse(text) });
}

export const DAMAGE: Record<string, Damage> = {
  "Closing quote lost": lose("string", (token) => token.length - 1),
  "Opening quote lost": lose("string", () => 0),
  "A key's quote lost": lose("key", (token, below) => below(2) * (token.length - 1)),
  "A quoted word": edit((word) => `"${word}"`),
  "An inch mark": edit((word) => `${word}"`),
  "A raw line break": edit((word) => `${word}\n`),
  "A comma lost": lose(",", () => 0),
  "A colon lost": lose(":", () => 0),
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
