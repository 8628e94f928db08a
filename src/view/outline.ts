// Decides in which order the values of a sample get a preview's lines.
import { Container, Token } from "../base/sink.js";
import { textWidth } from "../layout/width.js";
import { startOf } from "./characters.js";
import { omitted } from "./omissions.js";
import type { SampledValue } from "./sample.js";
import type { Screen } from "./screen.js";
import { delaysOf, isList } from "./tiers.js";

/** A sampled value with its place in a preview. */
export interface OutlineNode {
  readonly value: SampledValue;
  readonly children: OutlineNode[];
  readonly depth: number;
  /** Whether its container is a list of such values. */
  readonly isListed: boolean;
  /** Lower tiers get lines first. Its entries start from `innerTier`. */
  readonly tier: number;
  readonly innerTier: number;
  /** Containers of one depth take turns to show a few more members. */
  readonly turn: number;
  /** The columns that its line has left for it. */
  readonly room: number;
  /** A scalar's token as it is shown, and how many characters of a string that leaves out. */
  text: string;
  cut: number;
  /** Its columns on one line, if nothing of it is left out. */
  width: number;
  /** How many of its entries fit on its own line, and so show whenever it does. */
  inLine: number;
  /** It shows in a preview of more steps than this. */
  step: number;
}

export interface Outline {
  /** Its children are the documents. */
  readonly top: OutlineNode;
  /** How many steps there are to show all that fits the screen's area. */
  readonly steps: number;
}

const MEMBERS_A_TURN = 4;

/** However deep a string stands, this many columns of it show. */
const MIN_STRING = 28;

/** The columns of a comma or colon with its space, or of two brackets or quotes. */
const PUNCTUATION = 2;

export function outlineOf(documents: SampledValue, screen: Screen): Outline {
  const top = nodeOf(documents, {
    depth: -1,
    isListed: false,
    tier: 0,
    innerTier: 0,
    turn: 0,
    room: 0,
  });
  const nodes = [top];
  for (const node of nodes) for (const child of addChildren(node, screen)) nodes.push(child);
  for (const node of nodes.toReversed()) measure(node, screen);

  const costly = new Set(top.children);
  for (const node of nodes) {
    if (costly.has(node)) for (const child of node.children.slice(node.inLine)) costly.add(child);
  }
  const order = [...costly].sort((a, b) => a.tier - b.tier || a.depth - b.depth || a.turn - b.turn);
  order.forEach((node, step) => (node.step = step));

  let area = screen.area;
  const tooMany = order.findIndex((node) => (area -= areaOf(node, screen)) < 0);
  return { top, steps: tooMany < 0 ? order.length : Math.max(tooMany, 1) };
}

function nodeOf(
  value: SampledValue,
  place: Pick<OutlineNode, "depth" | "isListed" | "tier" | "innerTier" | "turn" | "room">,
): OutlineNode {
  const { depth, isListed, tier, innerTier, turn, room } = place;
  const { text } = value;
  return {
    value,
    children: [],
    depth,
    isListed,
    tier,
    innerTier,
    turn,
    room,
    text,
    cut: 0,
    width: 0,
    inLine: 0,
    step: -1,
  };
}

function addChildren(parent: OutlineNode, screen: Screen): OutlineNode[] {
  const depth = parent.depth + 1;
  const isListed = isList(parent, screen);
  const delayAt = delaysOf(parent, screen);
  parent.value.entries.forEach((value, index) => {
    const { own, inner } = delayAt(index);
    const [tier, innerTier] = [parent.innerTier + own, parent.innerTier + inner];
    const turn = Math.floor(index / MEMBERS_A_TURN);
    const room = screen.columns - depth * screen.indent - keyWidth(value) - ",".length;
    parent.children.push(nodeOf(value, { depth, isListed, tier, innerTier, turn, room }));
  });
  return parent.children;
}

/** Its children must have been measured. */
function measure(node: OutlineNode, screen: Screen): void {
  const { value, children, room } = node;
  if (value.container === undefined) {
    if (value.kind === Token.String) cutString(node);
    node.width = node.cut > 0 ? Infinity : textWidth(node.text);
    return;
  }
  let width = screen.isSpaced(value.container) ? PUNCTUATION : 0;
  let fitting = 0;
  children.forEach((child, index) => {
    width += keyWidth(child.value) + child.width + PUNCTUATION;
    const comment = omitted(value.count - index - 1, "more", "item");
    if (width + comment.length < room) fitting = index + 1;
  });
  node.width = children.length < value.count ? Infinity : Math.max(width, PUNCTUATION);
  if (!screen.joinsLines) return;
  if (node.width <= room) node.inLine = children.length;
  else if (value.container === Container.Array) node.inLine = fitting;
}

/** Cuts a string that is too wide for its line, if that saves more than it takes to say so. */
function cutString(node: OutlineNode): void {
  const { text, characters, isWhole, isUnfinished } = node.value;
  const [quote] = text;
  if (isWhole && isUnfinished) node.text = `${text.slice(0, -1)}…${quote}`;
  const width = isWhole ? textWidth(node.text) : Infinity;
  if (width <= node.room) return;
  const added = `""… ${omitted(characters, "more", "character")}`.length;
  const start = startOf(text, Math.max(node.room - added, MIN_STRING));
  if (width <= textWidth(start.text) + added) return;
  node.text = `${quote}${start.text}…${quote}`;
  node.cut = characters - start.characters;
}

function keyWidth({ key }: SampledValue): number {
  return key === undefined ? 0 : textWidth(key) + PUNCTUATION;
}

/** About how much of the screen a step fills. No key or number is refused for its length. */
function areaOf({ value, text, inLine, width, room }: OutlineNode, { columns }: Screen): number {
  const own = inLine > 0 ? Math.min(width, room) : text.length;
  return Math.min(keyWidth(value) + own + PUNCTUATION, columns);
}
