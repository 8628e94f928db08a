// HTTP/2 has no last chunk. A stream that is dropped without an error code looks complete to the
// client, unless it falls short of a `Content-Length`, and a formatted stream has lost that.
import type { ServerResponse } from "node:http";

/** The ways of finishing an HTTP/2 stream, with their overloads flattened. */
interface Stream {
  readonly closed: boolean;
  readonly destroyed: boolean;
  destroy: (error?: unknown, ...rest: unknown[]) => unknown;
  close: (code?: number, ...rest: unknown[]) => unknown;
  end: (...args: unknown[]) => unknown;
}

const INTERNAL_ERROR = 2;

/**
 * Makes it a failure to drop the stream of an HTTP/2 response before its body has ended.
 *
 * @param endBody Takes the place of the stream's own `end` until then.
 */
export function failIfDropped(
  { stream }: ServerResponse & { stream?: Stream },
  hasEnded: () => boolean,
  endBody: (args: unknown[]) => void,
): void {
  if (!stream) return;
  const { destroy, close, end } = stream;
  const isOpen = (): boolean => !hasEnded() && !stream.closed && !stream.destroyed;
  stream.destroy = (error, ...rest) =>
    destroy.call(stream, isOpen() ? error || new Error("The body broke off") : error, ...rest);
  stream.close = (code, ...rest) =>
    close.call(stream, isOpen() ? code || INTERNAL_ERROR : code, ...rest);
  stream.end = (...args) => {
    if (isOpen()) endBody(args);
    else end.apply(stream, args);
    return stream;
  };
}
