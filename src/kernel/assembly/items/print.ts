// Prints whole values. It calls itself for what they hold, but never deeper than MAX_DEPTH.
import {
  BROKEN,
  COMMA_LENGTH,
  EXPANDS_TABLES,
  FITS,
  INDENT_LENGTH,
  KEEPS_EXPANDED,
  MARGIN_SIZE,
  MAX_DEPTH,
  MINDS_COMMENTS,
  PACKS_NUMBERS,
  PAINTS,
  SORTS,
  SPACED_EMPTY,
  STOP,
} from "../../memory-map";
import { COMMA_SPACE, has, writeColon, writeMargin, writeSpace } from "../punctuation";
import {
  byteAt,
  CLOSE_BRACE,
  COLON,
  COMMA,
  copyKeyword,
  copyNumber,
  copyString,
  isOpener,
  LINE_FEED,
  nextToken,
  NINE,
  QUOTE,
  TO_CLOSER,
} from "../tokens";
import { beginInk, endInk, KEY_INK, KEYWORD_INK, NUMBER_INK, STRING_INK } from "./color";
import { FITTING, checkFit, packNumbers, roomAfter, startsValue, TOO_WIDE, CUT_SHORT } from "./fit";
import { addMember, sortMembers } from "./sort";
import { BROKEN_HERE, close, commit, COMMITS, FLAT, OUTPUT_END, OWN_FLAGS, RESUMED, State } from "./state";

/** Prints a value that has no key, and starts a line or a document. */
export function printValue(from: usize, to: usize, margin: u32, depth: u32, mode: u32): usize {
  if (isOpener(byteAt(from))) return printNested(from, to, to, margin, depth, mode);
  return printScalar(from, to, byteAt(from), mode);
}

@inline
function printScalar(from: usize, to: usize, byte: u32, mode: u32): usize {
  if (mode & PAINTS) {
    to = beginInk(to, byte === QUOTE ? STRING_INK : byte <= NINE ? NUMBER_INK : KEYWORD_INK);
  }
  let end = from;
  if (byte === QUOTE) end = copyString(from, to);
  else if (byte <= NINE) end = copyNumber(from, to, byte);
  else end = copyKeyword(from, to);
  if (end === STOP) return STOP;
  to += end - from;
  State.out = mode & PAINTS ? endInk(to) : to;
  return end;
}

/** @param line Where the line that the container starts on has its first item. */
@inline
function printNested(from: usize, to: usize, line: usize, margin: u32, depth: u32, mode: u32): usize {
  if ((mode & (FITS | FLAT)) === FITS) return printFitted(from, to, line, margin, depth, mode);
  const breaks = !(mode & FLAT) && has(BROKEN, byteAt(from) + TO_CLOSER);
  return printContainer(from, to, margin, depth, mode | (breaks ? BROKEN_HERE : 0));
}

/** Prints a container on one line, and starts again if that passes the width. */
function printFitted(from: usize, to: usize, line: usize, margin: u32, depth: u32, mode: u32): usize {
  const room = roomAfter(margin);
  const members = State.members;
  let verdict = CUT_SHORT;
  // A line may have more bytes than columns, so it is tried again with a higher limit.
  for (let bytes = max(room, 1); verdict === CUT_SHORT; bytes *= 4) {
    const limit = min<usize>(line + bytes, OUTPUT_END);
    State.limit = limit;
    const end = printContainer(from, to, margin, depth, mode | FLAT);
    State.limit = OUTPUT_END;
    State.members = members;
    verdict = checkFit(end, line, room, mode);
    if (verdict === FITTING) return end;
    if (verdict === CUT_SHORT && limit === OUTPUT_END) return STOP;
  }
  if (verdict !== TOO_WIDE) return STOP;
  if (mode & PACKS_NUMBERS && byteAt(from) + TO_CLOSER !== CLOSE_BRACE && depth < load<u32>(MAX_DEPTH)) {
    const end = packNumbers(from, to, margin);
    if (end !== STOP || State.out === 0) return end;
  }
  return printContainer(from, to, margin, depth, mode | BROKEN_HERE);
}

/** @param margin The margin of the line on which the container starts. */
@inline
function printContainer(from: usize, to: usize, margin: u32, depth: u32, mode: u32): usize {
  store<u8>(to, byteAt(from));
  const inner = mode & BROKEN_HERE ? margin + load<u32>(INDENT_LENGTH) : margin;
  return printItems(from + 1, to + 1, byteAt(from) + TO_CLOSER, inner, depth + 1, mode);
}

/**
 * Prints the rest of a container, with its closing bracket unless the caller opened it. If a
 * one-line attempt fails, `State.out` is how far it got if it was too long, and otherwise 0.
 */
export function printItems(from: usize, to: usize, closer: u32, margin: u32, depth: u32, mode: u32): usize {
  if (depth > load<u32>(MAX_DEPTH) || margin > <u32>MARGIN_SIZE) return giveUp(0);
  const start = from;
  from = nextToken(from);
  if (mode & RESUMED) {
    if (byteAt(from) !== COMMA) return STOP;
    from = nextToken(from + 1);
  } else if (byteAt(from) === closer) return printEmpty(from, to, closer);
  else if ((mode & (KEEPS_EXPANDED | FLAT)) === (KEEPS_EXPANDED | FLAT) && closer === CLOSE_BRACE) {
    for (let at = start; at < from; at++) if (byteAt(at) === LINE_FEED) return giveUp(0);
  }

  const firstMember = State.members;
  let count: u32 = 0;
  /** The bracket that all items so far start with, if they all have several entries. */
  let rows: u32 = 0;
  while (true) {
    if (to > State.limit) return giveUp(to);
    if (count !== 0 || mode & RESUMED) {
      store<u16>(to, COMMA_SPACE);
      to += mode & BROKEN_HERE ? 1 : load<u32>(COMMA_LENGTH);
    } else if (!(mode & BROKEN_HERE)) to = writeSpace(to, closer);
    if (mode & BROKEN_HERE) to = writeMargin(to, margin);

    const line = to;
    if (closer === CLOSE_BRACE) {
      if (byteAt(from) !== QUOTE) return giveUp(0);
      if (mode & PAINTS) to = beginInk(to, KEY_INK);
      const keyEnd = copyString(from, to);
      to += keyEnd - from;
      from = nextToken(keyEnd);
      if (byteAt(from) !== COLON) return giveUp(0);
      to = writeColon(false, mode & PAINTS ? endInk(to) : to);
      from = nextToken(from + 1);
    }

    const byte = byteAt(from);
    if (isOpener(byte)) {
      from = printNested(from, to, line, margin, depth, mode & ~OWN_FLAGS);
      if (from === STOP) return STOP;
      rows = State.entries > 1 && (count === 0 || rows === byte) ? byte : 0;
    } else {
      from = printScalar(from, to, byte, mode);
      rows = 0;
    }
    to = State.out;
    count++;

    const end = from;
    from = nextToken(from);
    const next = byteAt(from);
    if (next === COMMA) from = nextToken(from + 1);
    else if (next !== closer) return giveUp(0);
    if (mode & COMMITS) {
      const isSure = next === closer || !(mode & MINDS_COMMENTS) || startsValue(byteAt(from));
      if (!isSure || !commit(end, to) || next === closer) return STOP;
    } else if (mode & SORTS && closer === CLOSE_BRACE && !addMember(line, to)) return giveUp(0);
    if (next === closer) break;
  }

  if (to > State.limit) return giveUp(to);
  const isTable = rows !== 0 && count > 1 && closer !== CLOSE_BRACE;
  if (isTable && (mode & (EXPANDS_TABLES | FLAT)) === (EXPANDS_TABLES | FLAT)) return giveUp(0);
  if (State.members !== firstMember && !sortMembers(firstMember, mode)) return giveUp(0);
  to = mode & BROKEN_HERE ? writeMargin(to, margin - load<u32>(INDENT_LENGTH)) : writeSpace(to, closer);
  return close(from, to, closer, count);
}

@inline
function printEmpty(from: usize, to: usize, closer: u32): usize {
  return close(from, load<u32>(SPACED_EMPTY) ? writeSpace(to, closer) : to, closer, 0);
}

@inline
function giveUp(reached: usize): usize {
  State.out = reached;
  return STOP;
}
