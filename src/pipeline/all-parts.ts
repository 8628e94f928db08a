// The pipeline of the full entry: the order of the optional parts, and what follows from their effects.
import type { Options } from "../api/options.js";
import { Fault } from "../base/fault.js";
import type { Tally } from "../base/tally.js";
import { encodingNamed } from "../decode/named-encoding.js";
import { suitsKernel } from "../kernel/configure.js";
import { FastForward } from "../kernel/fast-forward.js";
import { type ItemSettings, suitsItemKernel } from "../kernel/item-settings.js";
import { formatSmallInput, ItemRunner } from "../kernel/items.js";
import { INPUT_SIZE } from "../kernel/memory-map.js";
import { allowsKernel } from "../kernel/settings.js";
import { ItemSkipper, skipSettings } from "../kernel/skipper.js";
import { compileRoutingTable, type Selection } from "../route/routing-table.js";
import { VALUE_ENDS } from "../scan/value-end.js";
import { checkCanonical } from "../settings/canonical.js";
import { checkOptions } from "../settings/schema.js";
import type { Settings } from "../settings/settings.js";
import type { Fits } from "../view/preview.js";
import { framingPart, keepsText, syntaxPart } from "./input-parts.js";
import {
  alignerPart,
  arrayClassifierPart,
  colorPart,
  commentPlacerPart,
  gapsPart,
  lookaheadPart,
  looseSpacingPart,
} from "./layout-parts.js";
import { Bypass, type Effects, type LayoutPart, type StagePart } from "./part.js";
import { type Compiler, createCompiler, Program } from "./program.js";
import { fitsInLines } from "./trial-layout.js";
import {
  canonicalNumbersPart,
  duplicateCheckPart,
  escapesPart,
  routerPart,
  slurpPart,
} from "./value-parts.js";
import {
  expandStringsPart,
  limitPart,
  pathsPart,
  previewPart,
  wholeValuesPart,
} from "./view-parts.js";

/** What a front door may ask of a program besides its settings. */
export interface Additions {
  /** A stage that gets the values, once they are chosen, before the layout does. */
  readonly presenter?: StagePart;
  /** A stage that respells tokens last of all, before the layout measures them. */
  readonly escaper?: StagePart;
  /** Whether a newline follows even a single document. */
  readonly endsEachDocument?: boolean;
}

export const FULL: Compiler = /* @__PURE__ */ createCompiler(checkOptions, assemble);

/** Checks and compiles options. Throws a `TypeError` that names a bad one. */
export function compile(options?: Options): Program {
  return FULL.compile(options);
}

/** Chooses the parts that `settings` need. Throws a `TypeError` if they contradict each other. */
export function assemble(settings: Settings, additions: Additions = {}): Program {
  const { documents, slurp, canonical, preview } = settings;
  const { presenter, escaper, endsEachDocument = false } = additions;
  const encoding = encodingNamed(settings.encoding);
  if (canonical) checkCanonical(settings);
  const needsJSON = slurp ? "slurp" : canonical ? "canonical" : preview && "preview";
  if (needsJSON && keepsText(settings)) {
    throw new TypeError(`Option "${needsJSON}" cannot keep text that is not JSON`);
  }

  const routes = compileRoutingTable(settings);
  const selections = routes?.selections ?? [];
  const standsInText = documents === "embedded" && keepsText(settings);
  const listsLeaves = settings.paths && settings.select === undefined;
  const hasMany = documents !== "single" || routes?.selectsMany === true || listsLeaves;
  const documentPerLine = endsEachDocument || (hasMany && !slurp && !standsInText);

  const syntax = syntaxPart(settings);
  const framing = framingPart(settings);
  const gaps = gapsPart(settings, routes);
  const wholeValues = wholeValuesPart(settings);
  const reading = present([
    expandStringsPart(settings),
    duplicateCheckPart(settings),
    escapesPart(settings),
    canonicalNumbersPart(settings),
    gaps,
    wholeValues,
    routerPart(settings, routes),
    pathsPart(settings),
    limitPart(settings),
  ]);
  const writing = present([
    slurpPart(settings),
    presenter,
    previewPart(settings, trialLayout(settings, escaper, documentPerLine)),
    escaper,
    ...layoutParts(settings, gaps !== undefined),
  ]);
  const color = colorPart(settings);
  const effects = present([...reading, ...writing, syntax, framing, color]);

  const path =
    selections[0]?.segments.map((step) => (typeof step === "string" ? step : undefined)) ?? [];
  const items = { settings, path, documentPerLine, hasGaps: gaps !== undefined };
  const lasts = slurp || preview !== undefined;
  return new Program(settings, effects, {
    links: (lasts ? reading : [...reading, ...writing]).map(({ create }) => create),
    lastingLinks: lasts ? writing.map(({ create }) => create) : undefined,
    encoding,
    syntax: syntax?.create,
    valueEnds: wholeValues || settings.limit !== undefined ? VALUE_ENDS : undefined,
    framing: framing?.create,
    painter: color?.create,
    ...(allowsKernel(settings) && kernelDrivers(items, effects)),
    documentPerLine,
    assertMatched: (matches, end) => assertMatched(selections, matches, end),
  });
}

/** @param hasGaps Whether comments or blank lines of the input may come. */
function layoutParts(settings: Settings, hasGaps: boolean): LayoutPart[] {
  return present<LayoutPart>([
    arrayClassifierPart(settings),
    lookaheadPart(settings),
    alignerPart(settings),
    looseSpacingPart(settings),
    commentPlacerPart(settings, hasGaps),
  ]);
}

/** Tries tokens on the layout of `settings`, without writing them. */
function trialLayout(
  settings: Settings,
  escaper: Additions["escaper"],
  documentPerLine: boolean,
): Fits {
  return (tokens, lines) => {
    const plain = { ...settings, newline: "\n", finalNewline: true };
    const parts = present([escaper, ...layoutParts(plain, true)]);
    const links = parts.map(({ create }) => create);
    return fitsInLines(new Program(plain, parts, { links, documentPerLine }), tokens, lines);
  };
}

function present<T>(parts: (T | undefined)[]): T[] {
  return parts.filter((part) => part !== undefined);
}

/** The kernel that every part lets work in its stead, if there is one. */
function kernelDrivers(
  items: ItemSettings,
  effects: readonly Effects[],
): Pick<Program, "shortcut" | "formatSmallInput"> {
  const { settings, path } = items;
  const allowed: Bypass = Math.max(Bypass.Anywhere, ...effects.map(({ bypass }) => bypass));
  if (allowed === Bypass.Never || !suitsKernel(settings)) return {};
  if (allowed === Bypass.DroppedItems) {
    const skipping = skipSettings(settings);
    // What the kernel skips cannot be too large to hold, as long as a window is not.
    return settings.maxBuffer >= INPUT_SIZE
      ? { shortcut: (context) => new ItemSkipper(context, skipping) }
      : {};
  }
  const suitsItems = suitsItemKernel(items);
  const isOneDocument = settings.documents === "single" && path.length === 0;
  const isUtf8 = (settings.encoding ?? "utf-8") === "utf-8";
  const small = suitsItems &&
    isOneDocument &&
    isUtf8 && { formatSmallInput: (input: Uint8Array) => formatSmallInput(input, items) };
  // Only the kernel of whole items can also pass over the text between embedded documents.
  const prefersItems = allowed === Bypass.WholeItems || settings.documents === "embedded";
  if (prefersItems && suitsItems) {
    return { shortcut: (context) => new ItemRunner(context, items), ...small };
  }
  if (allowed !== Bypass.Anywhere) return {};
  return { shortcut: (context) => new FastForward(context), ...small };
}

function assertMatched(selections: readonly Selection[], matches: Tally, end: number): void {
  selections.forEach(({ path, hasWildcard }, index) => {
    if (hasWildcard || matches.countOf(index) > 0) return;
    throw new Fault("no-match", `Nothing is at the path ${JSON.stringify(path)}`, end);
  });
}
