import type { Place } from "../api/errors.js";
import { MAX_BYTES } from "../base/byte-buffer.js";
import { Output } from "../base/output.js";
import type { Recording } from "../base/recording.js";
import { textWidth } from "../layout/width.js";
import { Chain } from "./chain.js";
import type { Program } from "./program.js";

const PIECE = 16 * 1024;

/** The layout reads no input, and so asks for no place in it. */
const NOWHERE: Place = { index: 0, line: 1, column: 1 };

/**
 * Whether some tokens take at most so many lines, or rows of a terminal. It gives up as soon as they take more.
 *
 * @param layout A program that has only the layout's stages, and ends each line in a line feed.
 */
export function fitsInLines(layout: Program, tokens: Recording, lines: number): boolean {
  const output = new Output(PIECE, MAX_BYTES);
  const chain = new Chain(layout, output, () => NOWHERE);
  const { terminalColumns, tabWidth } = layout.settings;
  let unfinished = "";
  for (let paused = true; paused && lines >= 0;) {
    chain.resume();
    tokens.play(chain.head, output);
    if (tokens.empty) chain.finish();
    paused = output.full;
    const finished = (unfinished + output.takeText()).split("\n");
    unfinished = finished.pop() as string;
    for (const line of finished) {
      lines -= Math.ceil(textWidth(line, tabWidth) / terminalColumns) || 1;
    }
  }
  return lines >= 0;
}
