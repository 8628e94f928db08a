// Prints whole documents, and the text between them.
import { DOCUMENTS, IN_TEXT, INPUT_END, LINES, MINDS_COMMENTS, MODES, OUT_OF_TEXT, OUTPUT, SINGLE, STOP } from "../../memory-map";
import { byteAt, CLOSE_BRACE, CLOSE_BRACKET, COMMA, isOpener, LINE_FEED, NINE, OPEN_BRACE, QUOTE, skipAnySpace, SPACE } from "../tokens";
import { equalTo } from "../vectors";
import { visit } from "./select";
import { begin, commit, State } from "./state";

const OPEN_BRACKET: u8 = 0x5b;
const CLOSE_PARENTHESIS: u8 = 0x29;
const SLASH: u8 = 0x2f;
const APOSTROPHE: u8 = 0x27;

/** The caller may take a longer word for a number without seeing its end. */
const MAX_WORD: usize = 512;

export function takeDocuments(from: usize): void {
  begin(from);
  const documents = load<i32>(DOCUMENTS);
  const isEmbedded = documents >= IN_TEXT;
  let to: usize = OUTPUT;
  while (true) {
    if (!isEmbedded) from = skipBlanks(from, i32.MAX_VALUE);
    if (isEmbedded ? byteAt(from) !== OPEN_BRACE : !isOpener(byteAt(from))) return;
    from = visit(from, to, 0, 0);
    to = State.out;
    if (from === STOP) return;
    if (documents === LINES && byteAt(skipBlanks(from, 0)) !== LINE_FEED) return;
    const mayHaveComment = load<u32>(MODES) & MINDS_COMMENTS && documents === SINGLE;
    if (mayHaveComment && skipBlanks(from, i32.MAX_VALUE) !== load<u32>(INPUT_END)) return;
    if (documents === OUT_OF_TEXT && mayGoOn(from)) return;
    if (!commit(from, to) || documents === SINGLE) return;
    if (!isEmbedded) continue;
    const textEnd = copyText(from, to);
    if (documents === IN_TEXT) to += textEnd - from;
    from = textEnd;
  }
}

/** Not inlined, unlike what it calls. */
function skipBlanks(at: usize, lineFeeds: i32): usize {
  return skipAnySpace(at, lineFeeds);
}

/** Copies text up to a zero byte, or to a bracket that may start JSON. */
@inline
function copyText(from: usize, to: usize): usize {
  let at = from;
  while (true) {
    const bytes = v128.load(at);
    v128.store(to + (at - from), bytes);
    const stops = equalTo(bytes, <u8>OPEN_BRACE) | equalTo(bytes, OPEN_BRACKET) | equalTo(bytes, 0);
    at += ctz(stops | 0x10000);
    if (!stops) continue;
    if (byteAt(at) !== OPEN_BRACKET || !isText(at)) return at;
    at++;
  }
}

/** Whether more of a value may be at `at`, as after the first brace of `{"a": 1}, "b": 2}`. */
function mayGoOn(at: usize): bool {
  const byte = byteAt(skipBlanks(at, i32.MAX_VALUE));
  return byte === COMMA || byte === QUOTE || byte === CLOSE_PARENTHESIS || (byte | 0x20) === CLOSE_BRACE || byte === 0;
}

/** Whether the bracket at `at` is as plainly text as those of `[INFO]`, `sshd[812]` and `[10:00]`. */
@inline
function isText(at: usize): bool {
  let end = at + 1;
  while (isWordByte(byteAt(end))) end++;
  if (end === at + 1 || end - at > MAX_WORD) return false;
  const next = byteAt(end);
  if (next === SPACE) return isWordByte(byteAt(end + 1));
  if (next !== CLOSE_BRACKET) return next > SPACE && next !== COMMA && next !== APOSTROPHE;
  const first = byteAt(at + 1);
  return byteAt(at - 1) > SPACE || (first > NINE && first !== 0x74 && first !== 0x66 && first !== 0x6e);
}

/** A letter, a digit, a sign or a dot. */
@inline
function isWordByte(byte: u32): bool {
  return (byte | 0x20) - 0x61 < 26 || (byte - 0x2b < 15 && byte !== COMMA && byte !== SLASH);
}
