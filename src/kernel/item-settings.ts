// What the kernel of whole items can do, and how it is told.
import { bytesOf } from "../base/byte-buffer.js";
import { Token } from "../base/sink.js";
import { expectsInLineComments } from "../layout/comment-policy.js";
import { ANSI_RESET, ansiCode } from "../layout/paint.js";
import type { KernelSettings } from "./settings.js";
import { configure } from "./configure.js";
import type { Kernel } from "./kernel.js";
import * as map from "./memory-map.js";

/** Settings in the terms of that kernel. */
export interface ItemSettings {
  readonly settings: KernelSettings;
  /** The keys of `select`, with nothing for a wildcard. */
  readonly path: readonly (string | undefined)[];
  readonly documentPerLine: boolean;
  /** Whether a stage wants to hear of blank lines. */
  readonly hasGaps: boolean;
}

const MAX_KEY = (map.STEP_SIZE - 10) / 3;

export function suitsItemKernel({ settings, path }: ItemSettings): boolean {
  const { width, color, indent, documents, surroundingText } = settings;
  const fits = !color && /^( *|\t*)$/.test(indent);
  const isPlain = (key: string = ""): boolean =>
    key.length <= MAX_KEY && JSON.stringify(key) === `"${key}"`;
  return (
    (width === 0 || fits) &&
    !(color && documents === "embedded" && surroundingText === "keep") &&
    !settings.commaFirst &&
    settings.maxBuffer >= map.INPUT_SIZE &&
    path.length <= map.MAX_STEPS &&
    path.every(isPlain)
  );
}

export function configureItems(
  kernel: Kernel,
  { settings, path, documentPerLine, hasGaps }: ItemSettings,
): void {
  configure(kernel, settings, hasGaps);
  const when = (condition: unknown, mode: number): number => (condition ? mode : 0);
  kernel.set(
    map.MODES,
    when(settings.width, map.FITS) |
      when(settings.sortKeys, map.SORTS) |
      when(settings.color, map.PAINTS) |
      when(settings.keepExpanded, map.KEEPS_EXPANDED) |
      when(settings.expandTables, map.EXPANDS_TABLES) |
      when(settings.packNumbers, map.PACKS_NUMBERS) |
      when(expectsInLineComments(settings), map.MINDS_COMMENTS),
  );
  kernel.set(map.WIDTH, settings.width);
  kernel.set(map.BYTE_COLUMNS, settings.indent.startsWith("\t") ? settings.tabWidth : 1);
  kernel.set(map.PER_LINE, Number(documentPerLine));
  if (settings.documents === "embedded") {
    kernel.set(map.DOCUMENTS, settings.surroundingText === "keep" ? map.IN_TEXT : map.OUT_OF_TEXT);
  }

  const put = (address: number, text: string): number => {
    const { bytes, length } = bytesOf(text);
    kernel.bytes.set(bytes.subarray(0, length), address);
    return length;
  };
  kernel.set(map.PATH_LENGTH, path.length);
  path.forEach((key, step) => {
    const entry = map.PATH + step * map.STEP_SIZE;
    kernel.set(entry, key === undefined ? 0 : put(entry + 8, `"${key}"`));
    kernel.set(entry + 4, /^(0|[1-9]\d{0,8})$/.test(key ?? "") ? Number(key) : -1);
  });
  const codes = [Token.Key, Token.String, Token.Number, Token.Keyword]
    .map(ansiCode)
    .concat(ANSI_RESET);
  const lengths = codes.map((code, index) =>
    put(map.INKS + index * 8, settings.color === "ansi" ? code : ""),
  );
  kernel.set(map.INK_LENGTH, lengths[0]);
  kernel.set(map.RESET_LENGTH, lengths[4]);
}
