export const enum Wildcard {
  /** `*` */
  One,
  /** `**` */
  Any,
}

export type Segment = string | Wildcard;

/**
 * Splits a path into keys and wildcards.
 *
 * @param name What to call the path in a `TypeError`.
 */
export function parsePath(path: string, name: string): Segment[] {
  const refuse = (problem: string): never => {
    throw new TypeError(`Option "${name}" has a bad path ${JSON.stringify(path)}: ${problem}`);
  };
  if (path !== "" && !path.startsWith("/")) {
    refuse(`it must be empty or start with "/"; did you mean ${JSON.stringify(respell(path))}?`);
  }
  if (/~(?![012])/.test(path)) refuse('"~" must be followed by 0, 1 or 2');
  return path.split("/").slice(1).map(parseSegment);
}

/** The path for one that is spelt as in jq, JSONPath or JavaScript. */
function respell(path: string): string {
  if (path.includes("/") && !/^[.$]/.test(path)) return `/${path}`;
  const steps = path
    .replace(/^\$(?=[.[]|$)/, "")
    .matchAll(/\.\.|\[(?:["'](.*?)["']|([^\]]*))\]|[^.[]+/g);
  return Array.from(steps, ([step, quoted, index]) => {
    if (quoted !== undefined) return formatPath([quoted]);
    return `/${step === ".." ? "**" : index === "" ? "*" : (index ?? step)}`;
  }).join("");
}

function parseSegment(text: string): Segment {
  if (text === "*") return Wildcard.One;
  if (text === "**") return Wildcard.Any;
  return text.replace(/~([012])/g, (_, digit: string) => "~/*"[Number(digit)]);
}

/** The path that matches exactly these keys and indexes. */
export function formatPath(keys: readonly (string | number)[]): string {
  const escape = (character: string): string => `~${"~/*".indexOf(character)}`;
  return keys.map((key) => `/${String(key).replace(/[~/*]/g, escape)}`).join("");
}

/**
 * How far each of some paths has matched the way down to a value. These are the states of an
 * automaton that is built as the input asks for it, so a step down is one look-up.
 */
export class PathState<T> {
  /** What `describe` made of the paths that end here. */
  readonly value: T;
  /** Whether no path goes any further down. */
  readonly isLeaf: boolean;
  /** The keys that some path names next, and the state that each leads to, once known. */
  private readonly named = new Map<string, PathState<T> | undefined>();
  private unnamed: PathState<T> | undefined;

  /** @param cursors Places in `automaton.segments`. */
  private constructor(
    private readonly automaton: Automaton<T>,
    private readonly cursors: readonly number[],
  ) {
    const ended: number[] = [];
    for (const cursor of cursors) {
      const segment = automaton.segments[cursor];
      if (typeof segment === "string") this.named.set(segment, undefined);
      if (typeof segment === "object") ended.push(segment.path);
    }
    this.value = automaton.describe(ended);
    this.isLeaf = ended.length === cursors.length;
  }

  /** @param describe Gets the numbers of the paths that match a value, in rising order. */
  static root<T>(
    paths: readonly (readonly Segment[])[],
    describe: (matched: number[]) => T,
  ): PathState<T> {
    const segments: Automaton<T>["segments"] = [];
    const starts = paths.map(
      (path, index) => segments.push(...path, { path: index }) - path.length - 1,
    );
    return PathState.at({ segments, describe, states: new Map() }, starts);
  }

  private static at<T>(automaton: Automaton<T>, cursors: number[]): PathState<T> {
    const reached = new Set(cursors);
    for (const cursor of reached) {
      if (automaton.segments[cursor] === Wildcard.Any) reached.add(cursor + 1);
    }
    const sorted = [...reached].sort((a, b) => a - b);
    const state = automaton.states.get(sorted.join()) ?? new PathState(automaton, sorted);
    automaton.states.set(sorted.join(), state);
    return state;
  }

  /** Whether `child` depends on the key. */
  get needsKey(): boolean {
    return this.named.size > 0;
  }

  child(key: string | number | undefined): PathState<T> {
    if (!this.needsKey || !this.named.has(String(key))) return (this.unnamed ??= this.step());
    const name = String(key);
    const state = this.named.get(name) ?? this.step(name);
    this.named.set(name, state);
    return state;
  }

  private step(key?: string): PathState<T> {
    const cursors = this.cursors.flatMap((cursor) => {
      const segment = this.automaton.segments[cursor];
      if (segment === Wildcard.Any) return cursor;
      return segment === Wildcard.One || segment === key ? cursor + 1 : [];
    });
    return PathState.at(this.automaton, cursors);
  }
}

interface Automaton<T> {
  /** All paths in a row, each followed by its number. */
  readonly segments: (Segment | { path: number })[];
  readonly describe: (matched: number[]) => T;
  readonly states: Map<string, PathState<T>>;
}
