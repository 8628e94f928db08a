import type { JSONMember, JSONObject } from "../api/node.js";
import { alphabetically } from "../base/compare.js";

/** What moves as one: a setting, or the settings between `// >>` and `// <<`. */
interface Group {
  readonly members: JSONMember[];
  /** A block's comments above its first setting, and after its last. */
  readonly opening: readonly string[];
  closing: readonly string[];
}

const OPENS_BLOCK = /^\/\/\s*>>/;
const CLOSES_BLOCK = /^\/\/\s*<</;

/**
 * Sorts settings by namespace, scalars before containers, with language blocks last.
 *
 * @param first The keys that go before all others.
 */
export function sortSettings(
  settings: JSONObject,
  hasBlocks: boolean,
  first: readonly string[],
): JSONObject {
  const compare = comparer(settings.entries, first);
  const { header, rest } = splitHeader(settings);
  const { groups, unclosed, footer } = splitIntoGroups(rest, hasBlocks);
  for (const { members } of [...groups, ...unclosed]) members.sort(compare);
  groups.sort((a, b) => compare(a.members[0], b.members[0]));

  // A block's comments are handed to whichever setting now comes after them.
  const entries: JSONMember[] = [];
  let comments = header;
  for (const { members, opening, closing } of [...groups, ...unclosed]) {
    const [first, ...rest] = members;
    entries.push({ ...first, before: [...comments, ...opening, ...(first.before ?? [])] });
    for (const member of rest) entries.push(member);
    comments = closing;
  }
  const sorted = { type: "object" as const, entries, footer: [...comments, ...footer] };
  return keepsMeaning(settings.entries, entries) ? sorted : settings;
}

/** Comments at the top that a blank line follows are the file's header, and stay there. */
function splitHeader(settings: JSONObject): { header: readonly string[]; rest: JSONObject } {
  const [first, ...others] = settings.entries;
  const before = first?.before ?? [];
  const header = before.slice(0, before.indexOf("", 1) + 1);
  if (header.length === 0 || header.some((comment) => OPENS_BLOCK.test(comment))) {
    return { header: [], rest: settings };
  }
  return {
    header,
    rest: { ...settings, entries: [{ ...first, before: before.slice(header.length) }, ...others] },
  };
}

/** Of duplicate keys the last counts, and a block can carry one past another. */
function keepsMeaning(before: readonly JSONMember[], after: readonly JSONMember[]): boolean {
  const counting = new Map(before.map(({ key, value }) => [key, value]));
  const countingNow = new Map(after.map(({ key, value }) => [key, value]));
  return [...counting].every(([key, value]) => countingNow.get(key) === value);
}

function comparer(
  members: readonly JSONMember[],
  first: readonly string[],
): (a: JSONMember, b: JSONMember) => number {
  // Duplicate keys all sort as the last of them, so they keep their order and the last still wins.
  const isContainer = new Map(members.map(({ key, value }) => [key, "entries" in value]));
  return ({ key: a }, { key: b }) =>
    Number(first.includes(b)) - Number(first.includes(a)) ||
    Number(a.startsWith("[")) - Number(b.startsWith("[")) ||
    alphabetically(a.split(".", 1)[0], b.split(".", 1)[0]) ||
    Number(isContainer.get(a)) - Number(isContainer.get(b)) ||
    alphabetically(a, b);
}

/** A block that is never closed runs to the end, and has to stay there. */
function splitIntoGroups(
  { entries, footer = [] }: JSONObject,
  hasBlocks: boolean,
): { groups: Group[]; unclosed: Group[]; footer: readonly string[] } {
  const groups: Group[] = [];
  let block: Group | undefined;

  /** Gives an open block the comments up to its end, if that is among them, and returns the rest. */
  const close = (comments: readonly string[]): readonly string[] => {
    const end = comments.findIndex((comment) => CLOSES_BLOCK.test(comment)) + 1;
    if (!block || end === 0) return comments;
    block.closing = comments.slice(0, end);
    groups.push(block);
    block = undefined;
    return comments.slice(end);
  };

  for (const entry of entries) {
    const before = close(entry.before ?? []);
    const length = hasBlocks && !block ? openingLength(before) : 0;
    const member = { ...entry, before: before.slice(length) };
    if (length > 0) block = { members: [member], opening: before.slice(0, length), closing: [] };
    else if (block) block.members.push(member);
    else groups.push({ members: [member], opening: [], closing: [] });
  }
  const rest = close(footer);
  return { groups, unclosed: block ? [block] : [], footer: rest };
}

/** How many of `comments` open a block: up to its marker, and on to the first blank line. */
function openingLength(comments: readonly string[]): number {
  const marker = comments.findLastIndex((comment) => OPENS_BLOCK.test(comment));
  if (marker <= comments.findLastIndex((comment) => CLOSES_BLOCK.test(comment))) return 0;
  const blankLine = comments.indexOf("", marker);
  return blankLine < 0 ? comments.length : blankLine;
}
