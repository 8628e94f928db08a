// The methods of a Node response that the middleware replaces, and their arguments.
import type { ServerResponse } from "node:http";
import { isBytes } from "../decode/chunks.js";

/** A method of the response, with its overloads flattened. */
type Method<Result> = (this: ServerResponse, ...args: unknown[]) => Result;

export interface Methods {
  writeHead: Method<ServerResponse>;
  write: Method<boolean>;
  end: Method<ServerResponse>;
  on: Method<ServerResponse>;
  addTrailers: Method<void>;
  flushHeaders: Method<void>;
  setHeader: Method<ServerResponse>;
}

export interface WriteCall {
  readonly bytes: Uint8Array | undefined;
  readonly callback: (() => void) | undefined;
}

/** Sorts out `(chunk?, encoding?, callback?)`. Returns nothing for a chunk that Node will refuse. */
export function readWriteCall(args: unknown[]): WriteCall | undefined {
  const [chunk, encoding] = args;
  const callback = args.find((argument): argument is () => void => typeof argument === "function");
  if (typeof chunk === "string") {
    const name =
      typeof encoding === "string" && encoding ? (encoding as BufferEncoding) : undefined;
    return { bytes: Buffer.from(chunk, name), callback };
  }
  if (isBytes(chunk)) return { bytes: chunk, callback };
  return !chunk || chunk === callback ? { bytes: undefined, callback } : undefined;
}

export interface HeadCall {
  readonly status: number;
  readonly reason: string | undefined;
  readonly headers: unknown;
}

/** Sorts out `(status, reason?, headers?)`. */
export function readHeadCall([status, second, third]: unknown[]): HeadCall {
  const reason = typeof second === "string" ? second : undefined;
  return {
    status: Number(status),
    reason,
    headers: reason === undefined ? (third ?? second) : third,
  };
}

/** Whether the client has gone. An HTTP/2 response leaves it to its stream to say. */
export function isGone(response: ServerResponse & { stream?: { destroyed: boolean } }): boolean {
  return (response.stream ?? response).destroyed;
}
