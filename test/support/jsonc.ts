// Seeded JSONC for comparing with Prettier. Its numbers are spelt as Prettier spells them.

const WORDS = ["a", "id", "name", "lorem ipsum", "山川", "é", "a rather long piece of text"];
const SPACES = ["", "", "", " ", " ", "\n", "\n  ", "\n\n"];
const COMMENTS = [
  "/* c */",
  "/* a longer remark */",
  "// line\n",
  "/**\n   * Stars\n*/",
  "/* two\n   lines */",
];

/** @param odds One gap in this many has a comment. */
export function jsoncDocument(random, odds) {
  const spaces = random.oneIn(2) ? SPACES : ["", " "];
  const space = () => random.pick(spaces);
  const gap = () => space() + (random.oneIn(odds) ? random.pick(COMMENTS) + gap() : "");
  const number = () => String(random.below(random.pick([10, 1e4, 1e9])) - 3);
  const string = () => JSON.stringify(random.pick(WORDS));
  const list = (most, item) => random.some(most, () => gap() + item() + gap()).join() || gap();
  const value = (depth) => {
    const kind = depth === 0 ? random.below(3) : random.below(8);
    if (kind < 3) return [number, string, () => random.pick(["true", "null"])][kind]();
    if (kind === 3) return `[${list(25, number)}]`;
    if (kind < 6) return `[${list(4, () => value(depth - 1))}]`;
    return `{${list(4, () => `${string()}${gap()}:${gap()}${value(depth - 1)}`)}}`;
  };
  return gap() + value(3) + gap();
}
