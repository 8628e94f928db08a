// Reads a preview as its user would, and checks all that it says against the real documents.
import assert from "node:assert/strict";

const TOKEN = /\s*(\/\*.*?\*\/|"(?:\\.|[^"\\])*"|[[\]{},:]|[^\s[\]{},:/]+)/gy;
const OMISSION = /^\/\* (\d{1,3}(?:,\d{3})*) (more )?(item|member|character|document)(s?) \*\/$/;

/** @param documents Values whose keys are in the input's order. */
export function assertTrueOf(preview, documents) {
  const tokens = Array.from(preview.matchAll(TOKEN), ([, token]) => token);
  const take = (wanted) => tokens[0] === wanted && tokens.shift();

  /** The count of the comment that comes next, if it is about `noun`. */
  function omitted(noun, shown) {
    const [, digits, more, about, plural] = OMISSION.exec(tokens[0] ?? "") ?? [];
    if (about !== noun) return 0;
    tokens.shift();
    const count = Number(digits.replaceAll(",", ""));
    assert.deepEqual([count > 0, !!more, !!plural], [true, shown > 0, count > 1]);
    return count;
  }

  function readScalar(real) {
    const shown = JSON.parse(tokens.shift());
    const left = omitted("character", 1);
    if (left === 0) return assert.equal(shown, real === 0 ? 0 : real);
    assert.equal(shown, `${[...real].slice(0, -left).join("")}…`);
  }

  function readValue(real) {
    if (typeof real !== "object" || real === null) return readScalar(real);
    const [opener, closer, noun] = Array.isArray(real) ? ["[", "]", "item"] : ["{", "}", "member"];
    const entries = Object.entries(real);
    assert.equal(tokens.shift(), opener);
    let shown = 0;
    for (let more = tokens[0] !== closer && !OMISSION.test(tokens[0]); more; more = take(",")) {
      const [key, value] = entries[shown++];
      if (noun === "member") assert.deepEqual([JSON.parse(tokens.shift()), take(":")], [key, ":"]);
      readValue(value);
    }
    assert.equal(shown + omitted(noun, shown), entries.length);
    assert.equal(tokens.shift(), closer);
  }

  let shown = 0;
  while (tokens.length > 0 && !OMISSION.test(tokens[0])) readValue(documents[shown++]);
  assert.equal(shown + omitted("document", shown), documents.length);
  assert.deepEqual(tokens, []);
}

export function lineCount(text) {
  return text.trimEnd().split("\n").length;
}
