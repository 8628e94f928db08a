// What the functions of this kernel share. Each reads a whole value, returns where that ends in the
// input, and sets `State.out` to where it ends in the output. If it returns STOP, its output is discarded.
import {
  INPUT_DONE,
  ITEMS_DONE,
  MEMBERS,
  MODES,
  OUTPUT,
  OUTPUT_DONE,
  OUTPUT_SIZE,
  PAINTS,
} from "../../memory-map";
import { hasControls } from "./color";

// Flags for one call, which are combined with those of the settings.
/** This container has one item a line. */
export const BROKEN_HERE: u32 = 256;
/** This container and all in it are on one line. */
export const FLAT: u32 = 512;
/** The container has had an item already. */
export const RESUMED: u32 = 1024;
/** The caller opened this container, so progress is recorded after each item. */
export const COMMITS: u32 = 2048;
/** No comma can follow the value. */
export const IS_DOCUMENT: u32 = 4096;
export const OWN_FLAGS: u32 = BROKEN_HERE | RESUMED | COMMITS | IS_DOCUMENT;

export const OUTPUT_END: usize = OUTPUT + OUTPUT_SIZE;

export class State {
  static out: usize = 0;
  /** Output past this address ends the attempt. */
  static limit: usize = 0;
  /** The first free place in MEMBERS. */
  static members: usize = 0;
  /** How many entries the last container had. */
  static entries: u32 = 0;
}

export function begin(from: usize): void {
  State.limit = OUTPUT_END;
  State.members = MEMBERS;
  store<u32>(INPUT_DONE, from);
  store<u32>(OUTPUT_DONE, OUTPUT);
  store<u32>(ITEMS_DONE, 0);
}

/** Writes the closing bracket that is at `from`. */
@inline
export function close(from: usize, to: usize, closer: u32, entries: u32): usize {
  store<u8>(to, closer);
  State.out = to + 1;
  State.entries = entries;
  return from + 1;
}

/** Records an item as done, unless it has controls to escape. Returns whether there is room to go on. */
export function commit(from: usize, to: usize): bool {
  if (load<u32>(MODES) & PAINTS && hasControls(load<u32>(INPUT_DONE), from)) return false;
  store<u32>(INPUT_DONE, from);
  store<u32>(OUTPUT_DONE, to);
  store<u32>(ITEMS_DONE, load<u32>(ITEMS_DONE) + 1);
  return to < <usize>(OUTPUT + OUTPUT_SIZE / 2);
}
