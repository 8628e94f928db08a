import { Container } from "../base/sink.js";
import { textWidth } from "../layout/width.js";
import type { Settings } from "../settings/settings.js";

/** The room that a preview has, and what it needs to know of the layout to guess what fits a line. */
export interface Screen {
  readonly lines: number;
  readonly columns: number;
  /** How many characters it holds. This bounds a layout whose lines have no limit. */
  readonly area: number;
  /** The columns of one level. */
  readonly indent: number;
  /** Whether a container that fits on one line is put there. */
  readonly joinsLines: boolean;
  readonly isSpaced: (container: Container) => boolean;
}

const USUAL_COLUMNS = 80;
const MAX_COLUMNS = 1000;

/** Keeps memory flat, however many lines are asked for. */
const MAX_AREA = 1_000_000;

export function screenOf(settings: Settings): Screen {
  const { preview: lines = 0, width, multiline, spacedArray, spacedObject } = settings;
  const { terminalColumns } = settings;
  const available = terminalColumns < Infinity ? terminalColumns : USUAL_COLUMNS;
  const columns = Math.min(width || available, terminalColumns, MAX_COLUMNS);
  return {
    lines,
    columns,
    area: Math.min(lines * Math.max(columns, USUAL_COLUMNS), MAX_AREA),
    indent: textWidth(settings.indent, settings.tabWidth),
    joinsLines: width > 0 || !multiline,
    isSpaced: (container) => (container === Container.Array ? spacedArray : spacedObject),
  };
}
