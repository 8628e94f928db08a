// Reads `.editorconfig` files, as https://spec.editorconfig.org describes them.
import { byFolder, folderOf, isRepository, pathWithin, readIfThere } from "../files/folders.js";
import { library } from "../libraries.js";
import { Memo } from "../memo.js";

/** How a project wants its files laid out. The names are Prettier's. */
export interface ProjectStyle {
  readonly useTabs?: boolean;
  readonly tabWidth?: number;
  readonly printWidth?: number;
  readonly endOfLine?: string;
  readonly singleQuote?: boolean;
  readonly finalNewline?: boolean;
}

interface Section {
  readonly folder: string;
  readonly glob: string;
  readonly properties: Record<string, string>;
  isMatch?: (file: string) => boolean;
}

const MAX_RANGE = 1000;

/** A section's header, a property, a comment or nothing. A comment cannot follow either of the first two. */
const LINE = /^(?:\[(.*)\]|([^#;=][^=]*?)\s*=\s*(.*)|[#;].*|)$/s;

/** The lines of a folder's file. As for Prettier, one bad line makes the whole file count for nothing. */
function linesIn(folder: string): RegExpExecArray[] {
  const lines = readIfThere(folder, ".editorconfig")?.split("\n") ?? [];
  const parsed = lines.map((line) => LINE.exec(line.trim()));
  return parsed.every((line) => line !== null) ? parsed : [];
}

/** The sections that may bear on a folder, the outermost first. */
const sectionsFor = /* @__PURE__ */ byFolder<readonly Section[]>((folder, above) => {
  const preamble: Record<string, string> = {};
  const sections: Section[] = [];
  for (const [, glob, key, value] of linesIn(folder)) {
    if (glob) sections.push({ folder, glob, properties: {} });
    else if (key) {
      (sections.at(-1)?.properties ?? preamble)[key.toLowerCase()] = value.toLowerCase();
    }
  }
  const outer = preamble.root === "true" || isRepository(folder) ? [] : (above() ?? []);
  return sections.length > 0 ? [...outer, ...sections] : outer;
});

function matches(section: Section, absolute: string): boolean {
  if (section.glob === "*") return true;
  section.isMatch ??= compileGlob(section.glob);
  return section.isMatch(pathWithin(section.folder, absolute) as string);
}

function compileGlob(glob: string): (file: string) => boolean {
  const pattern = (glob.includes("/") ? glob.replace(/^\//, "") : `**/${glob}`)
    // Here two stars cross folders even in the middle of a name.
    .replace(/(?<=[^/])\*\*|\*\*(?=[^/])/g, "{*,*/**/*}")
    .replace(/\{(-?\d+)\.\.(-?\d+)\}/g, (_, from: string, to: string) => {
      const length = Math.min(Number(to) - Number(from) + 1, MAX_RANGE);
      return `{${Array.from({ length }, (_, index) => Number(from) + index).join()}}`;
    });
  return library("picomatch")(pattern, { dot: true, posix: true, noextglob: true });
}

const styles = /* @__PURE__ */ new Memo<ProjectStyle>();

/** What the `.editorconfig` files above a file say of it. Files that are alike get the same object. */
export function editorStyle(absolute: string): ProjectStyle {
  const sections = sectionsFor(folderOf(absolute)).filter((section) => matches(section, absolute));
  return styles.get(sections, () =>
    styleOf(Object.fromEntries(sections.flatMap(({ properties }) => Object.entries(properties)))),
  );
}

function styleOf(given: Record<string, string | undefined>): ProjectStyle {
  const positive = (text: string | undefined): number | undefined =>
    /^[1-9]\d*$/.test(text ?? "") ? Number(text) : undefined;
  const {
    indent_style: style,
    indent_size: size,
    max_line_length: length,
    end_of_line: end,
  } = given;
  const useTabs = style === "space" ? false : style === "tab" || size === "tab" ? true : undefined;
  const [indentSize, tabWidth] = [size, given.tab_width].map(positive);
  return {
    useTabs,
    tabWidth: useTabs === false ? (indentSize ?? tabWidth) : (tabWidth ?? indentSize),
    printWidth: length === "off" ? Infinity : positive(length),
    endOfLine: /^(lf|crlf|cr)$/.test(end ?? "") ? end : undefined,
    singleQuote: given.quote_type === "single" || undefined,
    finalNewline: given.insert_final_newline === "false" ? false : undefined,
  };
}
