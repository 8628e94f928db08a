// Writes a value in the manner of Python's pprint: its literals, and long strings in adjacent pieces.

function quoted(text: string): string {
  const inner = JSON.stringify(text).slice(1, -1);
  if (text.includes("'") && !text.includes('"')) return `"${inner}"`;
  const swapped = inner.replace(/\\.|'/g, (found) => ({ '\\"': '"', "'": "\\'" })[found] ?? found);
  return `'${swapped}'`;
}

/** Cuts `text` after white space, into pieces of about `width`. */
function pieces(text: string, width: number): string[] {
  const result = [""];
  for (const word of text.match(/[^ \n]*[ \n]+|[^ \n]+/g) ?? []) {
    const last = result[result.length - 1];
    if (last !== "" && last.length + word.length > width) result.push(word);
    else result[result.length - 1] += word;
  }
  return result;
}

/** @param width The length of a piece of a string. With `Infinity`, all is on one line. */
export function pprint(value: unknown, width: number, margin: string = ""): string {
  if (typeof value === "string") return pieces(value, width).map(quoted).join(`\n${margin}`);
  if (typeof value === "boolean") return value ? "True" : "False";
  if (value === null) return "None";
  if (typeof value !== "object") return JSON.stringify(value);
  const comma = width === Infinity ? ", " : `,\n${margin} `;
  const write = (item: unknown): string => pprint(item, width, `${margin} `);
  if (Array.isArray(value)) return `[${value.map(write).join(comma)}]`;
  const members = Object.entries(value).map(([key, item]) => `${quoted(key)}: ${write(item)}`);
  return `{${members.join(comma)}}`;
}
