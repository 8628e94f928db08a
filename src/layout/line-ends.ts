import { Byte } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";

const scratch = /* @__PURE__ */ new ByteBuffer();

/**
 * A range of the input with each of its line ends as `newline`, if that is a line end. The result is
 * valid until the next call.
 */
export function withLineEnds(
  newline: string,
  source: ByteBuffer,
  start: number,
  end: number,
): ByteBuffer {
  const { bytes } = source;
  let at = start;
  while (at < end && bytes[at] !== Byte.LineFeed) at++;
  scratch.length = 0;
  if (at === end || !/^(\r\n?|\n)$/.test(newline)) scratch.append(source, start, end);
  else scratch.write(source.text(start, end).replace(/\r?\n/g, newline));
  return scratch;
}
