import {
  AT_ROOT,
  DEPTH,
  DOCUMENT_INPUT,
  DOCUMENT_OUTPUT,
  DOCUMENTS,
  INPUT_DONE,
  LINE_FEEDS,
  LINES,
  MARGIN_LENGTH,
  MARGIN_SIZE,
  MAX_DEPTH,
  NEWLINE_LENGTH,
  OUTPUT,
  OUTPUT_DONE,
  OUTPUT_SIZE,
  SINGLE,
  STACK,
  STOP,
} from "../memory-map";
import {
  indentOf,
  writeCloser,
  writeColon,
  writeComma,
  writeFirst,
  writeMargin,
} from "./punctuation";
import {
  byteAt,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  copyKeyword,
  copyNumber,
  copyString,
  isOpener,
  LINE_FEED,
  NINE,
  QUOTE,
  skipAnySpace,
  skipSpace,
  SPACE,
  TO_CLOSER,
} from "./tokens";
import { commas, nonDigits, zeros } from "./vectors";

const OUTPUT_END: usize = OUTPUT + OUTPUT_SIZE;

/** `format` for the layout without any white space. */
export function minify(from: usize, first: bool): bool {
  return format(true, from, first);
}

/** `format` for any other layout. */
export function print(from: usize, first: bool): bool {
  return format(false, from, first);
}

/**
 * Checks and prints from `from` on, until anything is unusual.
 *
 * Progress counts only where `commit` is called: after a bracket, and after a scalar that is seen to
 * be followed by a comma or bracket. So the kernel has no state but its stack, and never leaves a
 * token half done. It does not leave the outermost container on the stack, except straight into a
 * next document.
 *
 * The loop is one function, with its state in memory, because V8 has registers for little more than
 * `from`, `to`, `closer` and `byte`.
 *
 * @param first Whether the innermost container has no item yet.
 * @returns Whether the container that it stopped in has no item yet.
 */
@inline
function format(minified: bool, from: usize, first: bool): bool {
  let closer = byteAt(STACK - 1 + load<u32>(DEPTH));
  let to: usize = OUTPUT;

  // One iteration for each bracket.
  while (true) {
    commit(from, to);
    if (to >= OUTPUT_END) return first;
    let byte = byteAt(from);
    if (byte <= SPACE) byte = byteAt((from = skipSpace(from)));

    if (byte !== closer) {
      if (first) to = writeFirst(minified, to, closer);
      else {
        if (byte !== COMMA) return false;
        to = writeComma(minified, to, closer);
        from++;
      }

      // One iteration for each item, up to one that is a container or the last.
      while (true) {
        byte = byteAt(from);
        if (byte <= SPACE) byte = byteAt((from = skipSpace(from)));
        if (closer === CLOSE_BRACE) {
          if (byte !== QUOTE) return first;
          const keyEnd = copyString(from, to);
          to += keyEnd - from;
          from = keyEnd;
          if (byteAt(from) !== COLON) {
            from = skipAnySpace(from, 0);
            if (byteAt(from) !== COLON) return first;
          }
          to = writeColon(minified, to);
          byte = byteAt(++from);
          if (byte === SPACE) byte = byteAt(++from);
          if (byte <= SPACE) byte = byteAt((from = skipAnySpace(from, load<i32>(LINE_FEEDS))));
        }

        let end = from;
        if (byte === QUOTE) end = copyString(from, to);
        else if (byte <= NINE) end = copyNumber(from, to, byte);
        else if (isOpener(byte)) break;
        else end = copyKeyword(from, to);
        to += end - from;
        from = end;

        byte = byteAt(from);
        if (byte !== COMMA) {
          if (byte <= SPACE) byte = byteAt((from = skipSpace(from)));
          if (byte === closer) {
            commit(from, to);
            first = false;
            break;
          }
          // Which item a comment belongs to depends on whether the comma was on the value's line.
          if (byte !== COMMA || load<i32>(LINE_FEEDS) === 1) return first;
        }
        first = false;

        // Runs of short integers, as in pixels and indexes, are checked 16 bytes at a time.
        if (closer === CLOSE_BRACKET) {
          for (let ends: u32; (ends = integerEnds(from)) !== 0 && to < OUTPUT_END;) {
            const start = from;
            if (minified) {
              v128.store(to, v128.load(start));
              from += 31 - clz(ends);
              to += from - start;
              continue;
            }
            do {
              const comma = start + ctz(ends);
              to = writeComma(false, to, CLOSE_BRACKET);
              v128.store(to, v128.load(from, 1));
              to += comma - from - 1;
              from = comma;
            } while ((ends &= ends - 1) !== 0);
          }
        }
        commit(from, to);
        if (to >= OUTPUT_END) return false;
        to = writeComma(minified, to, closer);
        from++;
      }
    }

    if (byte !== closer) {
      if (!enter(minified, byte + TO_CLOSER)) return first;
      store<u8>(to++, byte);
      closer = byte + TO_CLOSER;
      first = true;
      from++;
    } else if (load<u32>(DEPTH) > 1) {
      const depth = load<u32>(DEPTH) - 1;
      store<u32>(DEPTH, depth);
      to = writeCloser(minified, to, closer, first);
      closer = byteAt(STACK - 1 + depth);
      first = false;
      from++;
    } else {
      from = nextDocument(from + 1);
      byte = byteAt(from);
      if (!isOpener(byte)) return first;
      to = writeMargin(writeCloser(minified, to, closer, first), load<u32>(NEWLINE_LENGTH));
      store<u32>(DOCUMENT_INPUT, from++);
      store<u32>(DOCUMENT_OUTPUT, to);
      store<u8>(to++, byte);
      store<u32>(DEPTH, 0);
      enter(minified, (closer = byte + TO_CLOSER));
      first = true;
    }
  }
}

@inline
function commit(from: usize, to: usize): void {
  store<u32>(INPUT_DONE, from);
  store<u32>(OUTPUT_DONE, to);
}

/** Pushes a container, unless it is too deep for the stack, the margin or `maxDepth`. */
@inline
function enter(minified: bool, closer: u32): bool {
  const depth = load<u32>(DEPTH);
  if (depth === load<u32>(MAX_DEPTH)) return false;
  if (!minified) {
    const margin = load<u32>(MARGIN_LENGTH) + indentOf(closer);
    if (margin > <u32>MARGIN_SIZE) return false;
    store<u32>(MARGIN_LENGTH, margin);
  }
  store<u8>(STACK + depth, closer);
  store<u32>(DEPTH, depth + 1);
  return true;
}

/**
 * If the 16 bytes from the comma at `at` are nothing but integers and single commas: a bit for each
 * further comma. Otherwise 0.
 */
@inline
function integerEnds(at: usize): u32 {
  const bytes = v128.load(at);
  const separators = commas(bytes);
  if (nonDigits(bytes) !== separators) return 0;
  const starts = separators << 1;
  const leadingZeros = ((zeros(bytes) & starts) << 1) & ~separators & 0xffff;
  return ((starts & separators) | leadingZeros) !== 0 ? 0 : separators ^ 1;
}

/** Where the next document starts, if one may follow the one that ends at `at`. */
@inline
function nextDocument(at: usize): usize {
  const documents = load<u32>(DOCUMENTS);
  if (documents === SINGLE || !load<u32>(AT_ROOT)) return STOP;
  if (documents === LINES && byteAt((at = skipAnySpace(at, 0))) !== LINE_FEED) return STOP;
  return skipAnySpace(at, i32.MAX_VALUE);
}
