import type { CommentSyntax, Rule } from "../api/options.js";
import { entryBounds, keyOf, valueOf } from "../base/entries.js";
import { Container, Mode, Note, type Style, Token } from "../base/sink.js";
import type { Tape } from "../base/tape.js";
import { commentKind } from "../scan/comments.js";
import { OPTIONS } from "../settings/schema.js";
import { indentString, type Settings } from "../settings/settings.js";
import { isRecord, ofType, oneOf, type Schema, validate } from "../settings/validate.js";
import { PathState, parsePath, type Segment } from "./path.js";

/** What the rules that apply to a value add up to. */
export interface Treatment {
  readonly style: Style | undefined;
  readonly blankLineBefore: boolean;
  /** `commentBefore`, as whole comments. */
  readonly comments: readonly { readonly kind: Note; readonly text: string }[];
  /** The rank of each key of `keyOrder`. */
  readonly keyOrder: ReadonlyMap<string, number> | undefined;
  readonly keepsOrder: boolean;
  readonly rewrite: Rule["rewrite"];
}

/** The rules whose paths match a value. */
export class MatchingRules {
  /** Whether it takes the value's members to tell which of them apply. */
  readonly conditional: boolean;
  /** The treatment from the rules that have no `where`. */
  readonly always: Treatment;
  private readonly treatments = new Map<string, Treatment>();

  constructor(
    private readonly rules: readonly Rule[],
    /** The numbers of the paths of `select` that match it too. */
    readonly selectedBy: readonly number[],
    private readonly settings: Settings,
  ) {
    this.conditional = rules.some((rule) => rule.where);
    this.always = this.merge(rules.map((rule) => !rule.where));
  }

  /** The treatment of the whole value at `at`. */
  treatmentOf(tape: Tape, at: number): Treatment {
    if (!this.conditional || tape.container(at) !== Container.Object) return this.always;
    const entries = entryBounds(tape, at).slice(0, -1);
    const applies = this.rules.map(({ where = {} }) =>
      Object.entries(where).every(([key, wanted]) => hasMember(tape, entries, key, wanted)),
    );
    const treatment = this.treatments.get(applies.join()) ?? this.merge(applies);
    this.treatments.set(applies.join(), treatment);
    return treatment;
  }

  private merge(applies: readonly boolean[]): Treatment {
    const rule = Object.assign({}, ...this.rules.filter((_, index) => applies[index])) as Rule;
    const { commentBefore, keyOrder } = rule;
    const { comments, commentSyntax } = this.settings;
    const hasComment = commentBefore !== undefined && comments === "keep";
    return {
      style: styleOf(rule),
      blankLineBefore: rule.blankLineBefore ?? false,
      comments: hasComment ? asComments(commentBefore, commentSyntax) : [],
      keyOrder: keyOrder && new Map([...new Set(keyOrder)].map((key, rank) => [key, rank])),
      keepsOrder: rule.sortKeys === false,
      rewrite: rule.rewrite,
    };
  }
}

/** One path of `select`. */
export interface Selection {
  readonly path: string;
  readonly segments: readonly Segment[];
  /** Without one, it is an error if nothing matches. */
  readonly hasWildcard: boolean;
}

/** The `rules`, `select` and `sortKeys` of some settings, checked and compiled. */
export interface RoutingTable {
  readonly root: PathState<MatchingRules>;
  /** The paths of `select`, unless that leaves the whole document as it is. */
  readonly selections: readonly Selection[];
  readonly selects: boolean;
  /** Whether `select` is a list, or has a wildcard. */
  readonly selectsMany: boolean;
  readonly keepsSpacing: boolean;
  readonly rewrites: boolean;
}

export const RULE: Schema<Rule> = {
  path: ofType("string"),
  where: {
    expected: "an object of strings, numbers, booleans and nulls",
    accepts: (where) => isRecord(where) && Object.values(where).every(isScalar),
  },
  layout: oneOf("inline", "expand", "keep"),
  indent: OPTIONS.indent,
  spaceAfterComma: ofType("boolean"),
  spaceAfterColon: ofType("boolean"),
  expandEmpty: ofType("boolean"),
  sortKeys: oneOf(false),
  blankLineBefore: ofType("boolean"),
  commentBefore: ofType("string"),
  keyOrder: {
    expected: "an array of strings",
    accepts: (keys) => Array.isArray(keys) && keys.every((key) => typeof key === "string"),
  },
  rewrite: ofType("function"),
};

/** Returns nothing if there is nothing to do. Throws a `TypeError` for a bad path or rule. */
export function compileRoutingTable(settings: Settings): RoutingTable | undefined {
  const { select, sortKeys } = settings;
  const selections = selectionsOf(settings);
  const selects = selections.length > 0;
  if (settings.rules.length === 0 && !selects && !sortKeys && !settings.mapping) {
    return undefined;
  }
  const rules = Array.from(settings.rules, (rule, index) => checkRule(rule, index, settings));
  const paths = rules.map(({ path }, index) => parsePath(path, `rules[${index}].path`));
  const root = PathState.root(
    [...paths, ...selections.map(({ segments }) => segments)],
    (matched) => {
      const applicable = matched.flatMap((index) => rules[index] ?? []);
      const selectedBy = matched.slice(applicable.length).map((index) => index - rules.length);
      return new MatchingRules(applicable, selectedBy, settings);
    },
  );
  return {
    root,
    selections,
    selects,
    selectsMany: typeof select === "object" || selections.some(({ hasWildcard }) => hasWildcard),
    keepsSpacing: rules.some((rule) => rule.layout === "keep"),
    rewrites: settings.mapping !== undefined || rules.some((rule) => rule.rewrite),
  };
}

function selectionsOf({ select, paths }: Settings): Selection[] {
  if (select === undefined || (select === "" && !paths)) return [];
  const selections = [select].flat().map((path) => {
    const segments = parsePath(path, "select");
    return { path, segments, hasWildcard: segments.some((segment) => typeof segment !== "string") };
  });
  refuseNested(selections.filter(({ hasWildcard }) => !hasWildcard));
  return selections;
}

/** A match inside another is not written by itself, so a value that was asked for would be missing. */
function refuseNested(exact: readonly Selection[]): void {
  for (const { path: outer } of exact) {
    const inner = exact.find(({ path }) => path.startsWith(`${outer}/`));
    if (!inner) continue;
    throw new TypeError(
      `Option "select" has the path ${JSON.stringify(inner.path)} inside ${JSON.stringify(outer)}; give only one of them`,
    );
  }
}

function checkRule(given: Rule, index: number, { commentSyntax }: Settings): Rule {
  const rule = validate(given, RULE, `rules[${index}].`);
  if (!("path" in rule)) throw new TypeError(`Option "rules[${index}].path" is missing`);
  for (const { text } of rule.commentBefore === undefined
    ? []
    : asComments(rule.commentBefore, commentSyntax)) {
    if (commentKind(text, commentSyntax) !== undefined) continue;
    throw new TypeError(
      `Option "rules[${index}].commentBefore" cannot be written in commentSyntax`,
    );
  }
  return rule;
}

function isScalar(value: unknown): boolean {
  return value === null || ["string", "number", "boolean"].includes(typeof value);
}

/** Of duplicate keys the last counts, as it does for `JSON.parse`. */
function hasMember(tape: Tape, entries: readonly number[], key: string, wanted: unknown): boolean {
  const entry = entries.findLast((start) => keyOf(tape, start) === key);
  if (entry === undefined) return false;
  const value = valueOf(tape, entry);
  if (tape.container(value) !== undefined) return false;
  if (tape.kind(value) === Token.String) return tape.string(value) === wanted;
  const text = tape.text(value);
  return typeof wanted === "number" ? Number(text) === wanted : text === JSON.stringify(wanted);
}

const MODES = { inline: Mode.Inline, expand: Mode.Broken, keep: Mode.Verbatim };

function styleOf(rule: Rule): Style | undefined {
  const { layout, indent, expandEmpty, spaceAfterComma, spaceAfterColon } = rule;
  if ((layout ?? indent ?? spaceAfterComma ?? spaceAfterColon) === undefined && !expandEmpty) {
    return undefined;
  }
  return {
    spaceAfterComma,
    spaceAfterColon,
    mode: layout && MODES[layout],
    indent: indent === undefined ? undefined : indentString(indent),
    expandEmpty: expandEmpty && layout !== "keep",
  };
}

/** One comment for each line of `text`, so that no part of it can fall outside. */
function asComments(text: string, syntax: Required<CommentSyntax>): Treatment["comments"] {
  const { line, blockStart, blockEnd } = syntax;
  return text.split(/\r\n|[\r\n\x85\u2028\u2029]/).map((content) => {
    if (line) return { kind: Note.LineComment, text: `${line} ${content}`.trimEnd() };
    const safe = [blockStart, blockEnd].reduce(defuse, content);
    return { kind: Note.BlockComment, text: `${blockStart} ${safe} ${blockEnd}` };
  });
}

function defuse(text: string, marker: string): string {
  return text.split(marker).join([...marker].join(" "));
}
