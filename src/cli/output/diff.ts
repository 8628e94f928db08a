import path from "node:path";
import { library } from "../libraries.js";

/** Past this many changed lines, finding the fewest takes too long, and the whole file is one change. */
const MAX_EDITS = 2000;

const NO_NEWLINE = "\\ No newline at end of file";

/** A unified diff that `git apply` takes. Each byte is one character here, so that any encoding survives. */
export function unifiedDiff(file: string, before: Uint8Array, after: Uint8Array): Buffer {
  const [old, fresh] = [before, after].map((bytes) => Buffer.from(bytes).toString("latin1"));
  const patch = library("diff").structuredPatch("", "", old, fresh, "", "", {
    context: 3,
    maxEditLength: MAX_EDITS,
  });
  const hunks = patch?.hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`,
    ...lines,
  ]);
  const name = path.relative(".", file).replaceAll(path.sep, "/");
  const lines = [`--- ${label(`a/${name}`)}`, `+++ ${label(`b/${name}`)}`].concat(
    hunks ?? replacement(old, fresh),
  );
  return Buffer.from(`${lines.join("\n")}\n`, "latin1");
}

/** An empty range is named by the line before it. */
function range(start: number, count: number): string {
  return `${count === 0 ? start - 1 : start},${count}`;
}

function replacement(old: string, fresh: string): string[] {
  const [removed, added] = [old, fresh].map((text) =>
    text === "" ? [] : text.replace(/\n$/, "").split("\n"),
  );
  const marked = (sign: string, lines: string[], text: string): string[] =>
    lines.map((line) => sign + line).concat(text === "" || text.endsWith("\n") ? [] : [NO_NEWLINE]);
  return [`@@ -${range(1, removed.length)} +${range(1, added.length)} @@`].concat(
    marked("-", removed, old),
    marked("+", added, fresh),
  );
}

/** A name as git writes it: in quotes if it has odd characters, and with a tab after it if it has spaces. */
function label(name: string): string {
  const bytes = Buffer.from(name).toString("latin1");
  const escaped = bytes.replace(
    /[^ -~]|["\\]/g,
    (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  return escaped !== bytes ? `"${escaped}"` : bytes.includes(" ") ? `${bytes}\t` : bytes;
}
