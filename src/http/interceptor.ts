import type {
  IncomingMessage,
  OutgoingHttpHeader,
  OutgoingHttpHeaders,
  ServerResponse,
} from "node:http";
import type { Body } from "./body.js";
import { STALE_HEADERS, weakened } from "./eligibility.js";
import { Outbox } from "./outbox.js";

/** A method of the response, with its overloads flattened. */
type Method<Result> = (this: ServerResponse, ...args: unknown[]) => Result;
type Listener = (...args: unknown[]) => void;

interface Methods {
  writeHead: Method<ServerResponse>;
  flushHeaders: Method<void>;
  write: Method<boolean>;
  end: Method<ServerResponse>;
  on: Method<ServerResponse>;
}

const enum Phase {
  /** The headers may still change. */
  Undecided,
  /** The body is to be formatted. The head is held back, as the body may come whole. */
  HeadHeld,
  Streaming,
  /** Calls go straight to the response. */
  Aside,
  /** The client's copy is still good, so the body is dropped. */
  NotModified,
}

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

export function headerOf(response: ServerResponse, name: string): string {
  return String(response.getHeader(name) ?? "");
}

/** Stands between a handler and its response, and puts the body through a `Body`. */
export class Interceptor {
  private phase = Phase.Undecided;
  private body: Body | undefined;
  private outbox: Outbox | undefined;
  /** Whether the handler has called `writeHead`, which has not been passed on yet. */
  private headWritten = false;
  /** Whether the handler has called `end`, which may still be waiting its turn. */
  private ended = false;
  private readonly original: Methods;

  /** @param choose Is asked once, when the headers are known. */
  constructor(
    private readonly request: IncomingMessage,
    private readonly response: ServerResponse,
    private readonly choose: () => Body | undefined,
  ) {
    const { writeHead, flushHeaders, write, end, on } = response as unknown as Methods;
    this.original = { writeHead, flushHeaders, write, end, on };
  }

  attach(): void {
    const methods = this.response as unknown as Methods;
    methods.writeHead = (...args) => this.writeHead(args);
    methods.flushHeaders = () => this.flushHeaders();
    methods.write = (...args) => this.write(args);
    methods.end = (...args) => this.end(args);
    methods.on = (event, listener) => this.on(event, listener as Listener);
  }

  private decide(): Phase {
    if (this.phase !== Phase.Undecided) return this.phase;
    this.phase = Phase.Aside; // and so it stays if `choose` throws
    this.body = this.response.headersSent ? undefined : this.choose();
    if (this.body) this.phase = this.isStillFresh() ? Phase.NotModified : Phase.HeadHeld;
    if (this.phase === Phase.NotModified) {
      this.response.statusCode = 304;
      this.response.statusMessage = "";
      this.response.removeHeader("content-type");
      this.markReformatted();
    }
    return this.phase;
  }

  /** A handler that compares tags exactly would never know its own in the weak form that we sent. */
  private isStillFresh(): boolean {
    const { request, response } = this;
    const held = request.headers["if-none-match"];
    if (held === undefined || response.statusCode !== 200) return false;
    const etag = weakened(headerOf(response, "etag"));
    const isSafe = request.method === "GET" || request.method === "HEAD";
    return isSafe && held.split(",").some((tag) => tag.trim() === etag);
  }

  private writeHead(args: unknown[]): ServerResponse {
    const { response, original } = this;
    if (this.phase !== Phase.Undecided) return original.writeHead.apply(response, args);
    applyHead(response, args);
    if (this.decide() !== Phase.HeadHeld) {
      return original.writeHead.call(response, response.statusCode);
    }
    this.headWritten = true;
    return claimHeadSent(response, true);
  }

  /** Lets the head go, now that the headers are right. */
  private releaseHead(next: Phase): void {
    const { response } = this;
    this.phase = next;
    if (!this.headWritten) return;
    this.original.writeHead.call(claimHeadSent(response, false), response.statusCode);
    claimHeadSent(response, true);
  }

  private markReformatted(): void {
    const { response } = this;
    // Only if it is there: Node takes the removal of a length as a wish never to send one.
    for (const name of STALE_HEADERS) if (response.hasHeader(name)) response.removeHeader(name);
    const etag = weakened(headerOf(response, "etag"));
    if (etag) response.setHeader("ETag", etag);
  }

  private startStreaming(): void {
    if (this.phase !== Phase.HeadHeld) return;
    if (!this.body?.untouched) this.markReformatted();
    this.releaseHead(Phase.Streaming);
  }

  private flushHeaders(): void {
    this.decide();
    this.startStreaming();
    this.original.flushHeaders.call(this.response);
  }

  private write(args: unknown[]): boolean {
    const { response, original } = this;
    const phase = this.decide();
    const { bytes, callback } = readArguments(phase === Phase.Aside ? [] : args);
    if (!bytes) return original.write.apply(response, args);
    if (phase === Phase.NotModified) return original.write.call(response, NOTHING, callback);
    return this.stream(bytes, false, () => {
      if (callback) original.write.call(response, NOTHING, callback);
    });
  }

  private end(args: unknown[]): ServerResponse {
    const { response, original } = this;
    const phase = this.decide();
    if (phase === Phase.Aside) return original.end.apply(response, args);
    const { bytes = NOTHING, callback } = readArguments(args);
    const finish = (last?: Uint8Array): ServerResponse => {
      this.phase = Phase.Aside;
      this.body = undefined;
      return original.end.call(response, last, callback);
    };
    if (phase === Phase.HeadHeld) return finish(this.formatWhole(bytes));
    if (phase === Phase.NotModified) return finish();
    this.stream(bytes, true, finish);
    return response;
  }

  private formatWhole(bytes: Uint8Array): Uint8Array {
    const { request, response } = this;
    const formatted = this.body?.formatWhole(bytes);
    // The handler of a HEAD request may leave the body out, and then its new length is not known.
    if (formatted || (request.method === "HEAD" && bytes.length === 0)) this.markReformatted();
    if (formatted && !response.hasHeader("transfer-encoding") && !response.hasHeader("trailer")) {
      response.setHeader("Content-Length", formatted.length);
    }
    this.releaseHead(Phase.Aside);
    return formatted ?? bytes;
  }

  private stream(bytes: Uint8Array, last: boolean, done: () => void): boolean {
    if (this.ended) return false;
    this.ended = last;
    const outbox = (this.outbox ??= this.openOutbox());
    return outbox.add((this.body as Body).pieces(bytes, last), () => {
      this.startStreaming();
      done();
    });
  }

  private openOutbox(): Outbox {
    const { response, original } = this;
    const send = (piece: Uint8Array): boolean => {
      this.startStreaming();
      return original.write.call(response, piece);
    };
    const outbox = new Outbox(send, () => this.body?.paused ?? false);
    original.on.call(response, "drain", () => outbox.flush());
    original.on.call(response, "close", () => {
      this.phase = Phase.Aside;
      this.body = undefined;
      outbox.abandon();
    });
    return outbox;
  }

  /** A writer hears of `drain` only once what it wrote before has all been sent. */
  private on(event: unknown, listener: Listener): ServerResponse {
    if (event !== "drain") return this.original.on.call(this.response, event, listener);
    const whenSent = (): void => {
      if (this.outbox?.flush() ?? true) listener.call(this.response);
    };
    // `listener` is how an emitter knows which function a wrapper stands for, to remove it.
    return this.original.on.call(this.response, event, Object.assign(whenSent, { listener }));
  }
}

/** A handler that has called `writeHead` expects `headersSent`, even while the head is held back. */
function claimHeadSent(response: ServerResponse, value: boolean): ServerResponse {
  return Object.defineProperty(response, "headersSent", { value, configurable: true });
}

/** Sets the status and headers that `writeHead` was given, so that all are in one place. */
function applyHead(response: ServerResponse, [status, ...rest]: unknown[]): void {
  response.statusCode = status as number;
  if (typeof rest[0] === "string") response.statusMessage = rest[0];
  const headers = (typeof rest[0] === "string" ? rest[1] : (rest[1] ?? rest[0])) ?? {};
  if (!Array.isArray(headers)) {
    for (const [name, value] of Object.entries(headers as OutgoingHttpHeaders)) {
      response.setHeader(name, value as OutgoingHttpHeader);
    }
    return;
  }
  // Names and values by turns, or in pairs. A name may come more than once.
  const list = (Array.isArray(headers[0]) ? headers.flat() : headers) as string[];
  const seen = new Set<string>();
  for (let i = 0; i < list.length; i += 2) {
    const name = list[i].toLowerCase();
    if (seen.has(name)) response.appendHeader(list[i], list[i + 1]);
    else response.setHeader(list[i], list[i + 1]);
    seen.add(name);
  }
}

/** Sorts out `(chunk?, encoding?, callback?)`. */
function readArguments(args: unknown[]): { bytes?: Uint8Array; callback?: unknown } {
  const [chunk, encoding] = args;
  const callback = args.find((argument) => typeof argument === "function");
  if (typeof chunk !== "string") {
    return { bytes: chunk instanceof Uint8Array ? chunk : undefined, callback };
  }
  const coding = typeof encoding === "string" ? (encoding as BufferEncoding) : undefined;
  return { bytes: Buffer.from(chunk, coding), callback };
}
