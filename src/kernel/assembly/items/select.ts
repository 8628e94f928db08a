// Follows a path: prints the values that it leads to, and only checks the others.
import {
  BROKEN,
  DROP_ALL,
  FITS,
  MARGIN_LENGTH,
  MAX_DEPTH,
  MODES,
  NEWLINE_LENGTH,
  OUTPUT,
  PATH,
  PATH_LENGTH,
  PER_LINE,
  PRINT_ALL,
  STEP_SIZE,
  STOP,
} from "../../memory-map";
import { has, writeMargin } from "../punctuation";
import { byteAt, CLOSE_BRACE, COLON, COMMA, copyString, isOpener, nextToken, QUOTE, TO_CLOSER } from "../tokens";
import { equalTo } from "../vectors";
import { printItems, printValue } from "./print";
import { begin, BROKEN_HERE, commit, COMMITS, FLAT, IS_DOCUMENT, OUTPUT_END, RESUMED, State } from "./state";

const BACKSLASH: u8 = 0x5c;

const OTHER = 0;
const SAME = 1;
const UNKNOWN = 2;

/**
 * Takes whole items of the container that the caller is in.
 *
 * @param step The step of the path that the items have to match, or PRINT_ALL or DROP_ALL.
 * @param index The index of the next item.
 */
export function takeItems(from: usize, closer: u32, resumed: bool, step: i32, index: u32): void {
  begin(from);
  const mode = load<u32>(MODES);
  const own = COMMITS | (resumed ? RESUMED : 0);
  if (step === PRINT_ALL) {
    if (!resumed && byteAt(nextToken(from)) === closer) return;
    const breaks = mode & FITS || has(BROKEN, closer) ? BROKEN_HERE : 0;
    printItems(from, OUTPUT, closer, load<u32>(MARGIN_LENGTH), 0, mode | own | breaks);
  } else search(from, OUTPUT, closer, step, index, 0, own);
}

/** Takes a value that has matched the path up to `step`. */
export function visit(from: usize, to: usize, step: i32, depth: u32): usize {
  const newline = load<u32>(NEWLINE_LENGTH);
  if (step === load<i32>(PATH_LENGTH)) {
    // The caller writes the separator between matches, unless it is a line break.
    if (step > 0 && !load<u32>(PER_LINE)) return STOP;
    from = printValue(from, to, newline, depth, load<u32>(MODES) | IS_DOCUMENT);
    if (from !== STOP && load<u32>(PER_LINE)) State.out = writeMargin(State.out, newline);
    return from;
  }
  const byte = byteAt(from);
  if (step !== DROP_ALL && isOpener(byte)) return search(from + 1, to, byte + TO_CLOSER, step, 0, depth + 1, 0);
  from = printValue(from, to, newline, depth, FLAT);
  State.out = to;
  return from;
}

function search(from: usize, to: usize, closer: u32, step: i32, index: u32, depth: u32, flags: u32): usize {
  if (depth > load<u32>(MAX_DEPTH)) return STOP;
  const entry = PATH + max(step, 0) * STEP_SIZE;
  const isAny = load<u32>(entry) === 0;
  from = nextToken(from);
  if (flags & RESUMED) {
    if (byteAt(from) !== COMMA) return STOP;
    from = nextToken(from + 1);
  } else if (byteAt(from) === closer) {
    State.out = to;
    return from + 1;
  }
  while (to < OUTPUT_END) {
    let matches = isAny || load<u32>(entry, 4) === index++;
    if (closer === CLOSE_BRACE) {
      if (byteAt(from) !== QUOTE) return STOP;
      const keyEnd = copyString(from, to);
      const colon = nextToken(keyEnd);
      if (byteAt(colon) !== COLON) return STOP;
      const verdict = isAny || step === DROP_ALL ? SAME : compareKey(from, keyEnd - from, entry);
      if (verdict === UNKNOWN) return STOP;
      matches = verdict === SAME;
      from = nextToken(colon + 1);
    }
    const end = visit(from, to, matches && step !== DROP_ALL ? step + 1 : DROP_ALL, depth);
    to = State.out;
    from = nextToken(end);
    const next = byteAt(from);
    if (next !== COMMA && next !== closer) return STOP;
    if (flags & COMMITS && !commit(end, to)) return STOP;
    if (next === closer) return from + 1;
    from = nextToken(from + 1);
  }
  return STOP;
}

/** A key that has an escape may equal the step although it is longer. */
@inline
function compareKey(key: usize, length: usize, entry: usize): i32 {
  const wanted: usize = load<u32>(entry);
  if (length === wanted) {
    let same: usize = 1;
    while (same < length && byteAt(key + same) === byteAt(entry + 8 + same)) same++;
    return same === length ? SAME : OTHER;
  }
  for (let done: usize = 0; length > wanted && done < length; done += 16) {
    const found = equalTo(v128.load(key + done), BACKSLASH);
    if (found && done + ctz(found) < length) return UNKNOWN;
  }
  return OTHER;
}
