import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** A temporary folder with these files, which goes when the test is over. */
export function folderWith(context, files = {}) {
  const root = mkdtempSync(join(tmpdir(), "json-reflow-"));
  context.after(() => rmSync(root, { recursive: true, force: true }));
  const path = (name) => join(root, name);
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), contents);
  }
  return {
    root,
    path,
    list: () => readdirSync(root).sort(),
    read: (name) => readFileSync(path(name), "utf8"),
    bytes: (name) => readFileSync(path(name)),
  };
}

/** Waits until `condition` holds. */
export async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    if (tries === 2000) throw new Error(`Never came true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}
