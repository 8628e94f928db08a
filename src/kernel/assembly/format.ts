import {
  BROKEN_MASK,
  COLON_LENGTH,
  COLON_TEXT,
  COMMA_FIRST,
  COMMA_LENGTH,
  DOCUMENTS,
  INDENT_LENGTH,
  LINES,
  MARGIN,
  MARGIN_SIZE,
  NEWLINE_LENGTH,
  OUTPUT,
  OUTPUT_SIZE,
  RESULT_DEPTH,
  RESULT_DOCUMENT_INPUT,
  RESULT_DOCUMENT_OUTPUT,
  RESULT_FIRST,
  RESULT_OUTPUT,
  SINGLE,
  SPACED_MASK,
  STACK,
} from "../memory-map";
import { byteAt, copyLiteral, copyString, QUOTE, skipSpace, STOP } from "./tokens";

const LINE_FEED: u32 = 0x0a;
const COMMA: u32 = 0x2c;
const COLON: u32 = 0x3a;
const OPEN_BRACE: u32 = 0x7b;
const CLOSE_BRACKET: u32 = 0x5d;
const CLOSE_BRACE: u32 = 0x7d;
/** The one bit in which a brace differs from a bracket. */
const BRACE_BIT: u32 = 0x20;

const TWO_SPACES: u16 = 0x2020;
const COMMA_SPACE: u16 = 0x202c;

/** `format` for the layout without any white space. */
export function minify(at: usize, depth: u32, maxDepth: u32, first: bool, _: u32, root: bool): usize {
  return format(true, at, depth, maxDepth, first, 0, root);
}

/** `format` for any other layout. */
export function print(
  at: usize,
  depth: u32,
  maxDepth: u32,
  first: bool,
  margin: u32,
  root: bool,
): usize {
  return format(false, at, depth, maxDepth, first, margin, root);
}

/**
 * Checks and prints from `at` on, and returns where it stopped.
 *
 * Each turn of the loop is all or nothing: a closing bracket, or one item with its comma and key, up
 * to its scalar or opening bracket. So the kernel only ever stops after a value or an opening bracket,
 * and has no other state. It never leaves the outermost of the `depth` containers on the stack, except
 * straight into a next document.
 *
 * @param minified A constant, so that each caller gets a loop of its own.
 * @param first Whether the innermost container has no item yet.
 * @param margin The length of the newline and the current indentation.
 * @param root Whether the outermost container on the stack is the document.
 */
@inline
function format(
  minified: bool,
  at: usize,
  depth: u32,
  maxDepth: u32,
  first: bool,
  margin: u32,
  root: bool,
): usize {
  const lineFeed: i8 = load<u32>(DOCUMENTS) == LINES ? 0 : <i8>LINE_FEED;
  const spaces = i8x16.replace_lane(spacesInLine(), 10, lineFeed);
  let closer = closerAt(depth);
  let out: usize = OUTPUT;
  store<u32>(RESULT_DOCUMENT_INPUT, 0);

  while (out < <usize>(OUTPUT + OUTPUT_SIZE)) {
    let from = skipSpace(at, spaces);
    let to = out;

    if (byteAt(from) == closer) {
      const next = depth > 1 ? from + 1 : root ? nextDocument(from + 1) : STOP;
      if (next == STOP) break;
      if (!minified) {
        const broken = has(BROKEN_MASK, closer);
        if (broken) margin -= load<u32>(INDENT_LENGTH);
        if (broken && !first) to = writeMargin(to, margin);
        else to = writePair(to, TWO_SPACES, <u32>has(SPACED_MASK, closer));
      }
      store<u8>(to++, closer);
      first = false;
      if (--depth == 0) {
        to = writeMargin(to, load<u32>(NEWLINE_LENGTH));
        store<u32>(RESULT_DOCUMENT_INPUT, next);
        store<u32>(RESULT_DOCUMENT_OUTPUT, to - OUTPUT);
        store<u8>(to++, byteAt(next));
        store<u8>(STACK, <u8>(byteAt(next) == OPEN_BRACE));
        depth = 1;
        first = true;
        if (!minified && has(BROKEN_MASK, closerAt(1))) margin += load<u32>(INDENT_LENGTH);
      }
      closer = closerAt(depth);
      at = next + <usize>first;
      out = to;
      continue;
    }

    if (!first) {
      if (byteAt(from) != COMMA) break;
      from = skipSpace(from + 1, spaces);
    }
    to = minified ? writePair(to, COMMA_SPACE, <u32>!first) : separate(to, closer, first, margin);

    if (closer == CLOSE_BRACE) {
      if (byteAt(from) != QUOTE) break;
      const keyEnd = copyString(from, to);
      if (keyEnd == STOP) break;
      to += keyEnd - from;
      from = skipSpace(keyEnd, spaces);
      if (byteAt(from) != COLON) break;
      from = skipSpace(from + 1, spaces);
      store<u32>(to, minified ? COLON : load<u32>(COLON_TEXT));
      to += minified ? 1 : load<u32>(COLON_LENGTH);
    }

    const byte = byteAt(from);
    if ((byte | BRACE_BIT) == OPEN_BRACE) {
      if (depth == maxDepth) break;
      if (!minified && has(BROKEN_MASK, byte)) {
        if (margin + load<u32>(INDENT_LENGTH) > <u32>MARGIN_SIZE) break;
        margin += load<u32>(INDENT_LENGTH);
      }
      store<u8>(STACK + depth++, <u8>(byte == OPEN_BRACE));
      store<u8>(to, byte);
      closer = byte + 2;
      first = true;
      at = from + 1;
      out = to + 1;
      continue;
    }

    const end = byte == QUOTE ? copyString(from, to) : copyLiteral(from, to);
    if (end == STOP) break;
    first = false;
    at = end;
    out = to + (end - from);
  }

  store<u32>(RESULT_DEPTH, depth);
  store<u32>(RESULT_FIRST, <u32>first);
  store<u32>(RESULT_OUTPUT, out - OUTPUT);
  return at;
}

/** Space, tab and carriage return, each in the lane of its low four bits. */
@inline
function spacesInLine(): v128 {
  return i8x16(0x20, 0, 0, 0, 0, 0, 0, 0, 0, 0x09, 0, 0, 0, 0x0d, 0, 0);
}

@inline
function closerAt(depth: u32): u32 {
  return CLOSE_BRACKET | (byteAt(STACK - 1 + depth) << 5);
}

/** Whether the mask at `address` is set for the container that `bracket` opens or closes. */
@inline
function has(address: usize, bracket: u32): bool {
  return ((load<u32>(address) >> ((bracket >> 5) & 1)) & 1) != 0;
}

/** Where the next document starts, if one may follow, does, and is a container. */
@inline
function nextDocument(at: usize): usize {
  const documents = load<u32>(DOCUMENTS);
  if (documents == SINGLE) return STOP;
  at = skipSpace(at, spacesInLine());
  if (documents == LINES && byteAt(at) != LINE_FEED) return STOP;
  at = skipSpace(at, i8x16.replace_lane(spacesInLine(), 10, <i8>LINE_FEED));
  return (byteAt(at) | BRACE_BIT) == OPEN_BRACE ? at : STOP;
}

/** Writes what goes before an item. */
@inline
function separate(to: usize, closer: u32, first: bool, margin: u32): usize {
  const pair = first ? TWO_SPACES : COMMA_SPACE;
  if (!has(BROKEN_MASK, closer)) {
    return writePair(to, pair, first ? <u32>has(SPACED_MASK, closer) : load<u32>(COMMA_LENGTH));
  }
  if (load<bool>(COMMA_FIRST)) {
    return writePair(writeMargin(to, margin), pair, load<u32>(COMMA_LENGTH));
  }
  return writeMargin(writePair(to, COMMA_SPACE, <u32>!first), margin);
}

/** Writes the first `length` bytes of `pair`. */
@inline
function writePair(to: usize, pair: u16, length: u32): usize {
  store<u16>(to, pair);
  return to + length;
}

@inline
function writeMargin(to: usize, length: u32): usize {
  v128.store(to, v128.load(MARGIN));
  v128.store(to, v128.load(MARGIN, 16), 16);
  for (let done: u32 = 32; done < length; done += 16) v128.store(to + done, v128.load(done, MARGIN));
  return to + length;
}
