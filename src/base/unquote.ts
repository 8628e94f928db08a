const ESCAPE = /\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|(\r\n|[^]))/g;
const LETTERS = "bfnrtv0";
const CONTROLS = "\b\f\n\r\t\v\0";

/** What a key or string means. It is read as JSON5 reads it, which for JSON is the same. */
export function unquote(token: string): string {
  const isQuoted = token.length > 1 && token[0] === token.at(-1) && "\"'`".includes(token[0]);
  const text = isQuoted ? token.slice(1, -1) : token;
  return text.includes("\\") ? unescaped(text) : text;
}

/** `text` with each escape replaced by what it stands for. */
export function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, unit?: string, byte?: string, other?: string) => {
    if (other === undefined) return String.fromCharCode(parseInt((unit ?? byte) as string, 16));
    return /[\r\n\u2028\u2029]/.test(other) ? "" : (CONTROLS[LETTERS.indexOf(other)] ?? other);
  });
}
