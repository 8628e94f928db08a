import type { IncomingMessage, ServerResponse } from "node:http";
import { isBytes } from "../pipeline/engine.js";
import type { Body } from "./body.js";
import { answerWithout, hideRange, holdsWeakTag, isConditional } from "./conditions.js";
import {
  bodyKind,
  type BodyKind,
  forbidsChange,
  type Header,
  isCoded,
  isDigest,
  kindOfType,
  weakened,
} from "./eligibility.js";
import {
  amendHead,
  type Field,
  fieldsOf,
  headerOf,
  headersWith,
  markReformatted,
  setFields,
} from "./head.js";
import { Outbox } from "./outbox.js";

/** A method of the response, with its overloads flattened. */
type Method<Result> = (this: ServerResponse, ...args: unknown[]) => Result;

interface Methods {
  writeHead: Method<ServerResponse>;
  write: Method<boolean>;
  end: Method<ServerResponse>;
  on: Method<ServerResponse>;
  addTrailers: Method<void>;
  setHeader: Method<ServerResponse>;
}

/** A listener, or a wrapper that stands for one. */
type Listener = (() => void) & { listener?: () => void };

/** What the middleware's options say about one response. */
export interface Treatment {
  /** Whether a response that could be formatted is to be. */
  accepts(): boolean;
  createBody(kind: BodyKind): Body;
}

const enum Phase {
  /** The headers may still change. */
  Undecided,
  /** The head is committed, and none of the body has come. */
  Awaiting,
  Streaming,
  /** The handler has called `end`, which waits its turn. */
  Ending,
  /** Calls go straight to the response. */
  Aside,
  /** We have answered without a body, so the handler's is dropped. */
  Bodiless,
}

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/**
 * Stands between a handler and its response, and puts the body through a `Body`. The head is committed
 * just when it would be without us, so that other middleware sees no difference.
 */
export class Interceptor {
  private phase = Phase.Undecided;
  private body: Body | undefined;
  private outbox: Outbox | undefined;
  /** Whether the response has had a JSON type, which a 304 may have lost again. */
  private wasJSON = false;
  private readonly isConditional: boolean;
  private readonly wantsRange: boolean;
  /** The strong tag that the head has lost, in case the body stays as it is after all. */
  private strongTag: string | undefined;
  private trailers: Field[] | undefined;
  private readonly original: Methods;

  constructor(
    private readonly request: IncomingMessage,
    private readonly response: ServerResponse,
    private readonly treatment: Treatment,
  ) {
    const { writeHead, write, end, on, addTrailers, setHeader } = response as unknown as Methods;
    this.original = { writeHead, write, end, on, addTrailers, setHeader };
    this.isConditional = isConditional(request);
    this.wantsRange = request.headers.range !== undefined;
  }

  attach(): void {
    const methods = this.response as unknown as Methods;
    methods.writeHead = (...args) => this.writeHead(args);
    methods.write = (...args) => this.write(args);
    methods.end = (...args) => this.end(args);
    methods.on = (event, listener) => this.on(event, listener as Listener);
    methods.addTrailers = (trailers) => this.addTrailers(trailers);
    if (!this.isConditional) return;
    methods.setHeader = (...args) => this.setHeader(args);
    if (kindOfType(headerOf(this.response, "content-type"))) hideRange(this.request);
  }

  private setHeader(args: unknown[]): ServerResponse {
    const { response } = this;
    const [name, value] = args.map(String);
    this.original.setHeader.apply(response, args);
    if (name.toLowerCase() === "content-type" && kindOfType(value)) {
      this.wasJSON = true;
      hideRange(this.request);
    }
    return response;
  }

  /** Whether a response with this head may be any business of ours. */
  private concerns(status: number, header: Header): boolean {
    if (status === 304) return this.isConditional;
    return status >= 200 && status <= 999 && kindOfType(header("content-type")) !== undefined;
  }

  /** Chooses the phase, now that all headers are on the response. */
  private decide(): void {
    const { request, response, treatment } = this;
    const header = (name: string): string => headerOf(response, name);
    const { statusCode: status } = response;
    this.phase = Phase.Aside; // and so it stays if `accepts` throws
    if (!this.concerns(status, header) || isCoded(header) || forbidsChange(header)) return;
    if (status === 304) {
      const isJSON = this.wasJSON || kindOfType(header("content-type")) !== undefined;
      if (holdsWeakTag(request, header) || (isJSON && treatment.accepts())) {
        markReformatted(response);
      }
    } else if (status === 206) {
      // These are bytes of the other form, which the client would join to ours.
      if (this.wantsRange && treatment.accepts()) this.answer(416);
    } else {
      const kind = bodyKind(status, header);
      if (!kind || this.hasDigestTrailer || !treatment.accepts()) return;
      // A handler that compares tags exactly would never know its own in the weak form.
      if (status === 200 && holdsWeakTag(request, header)) return this.answer(304);
      this.body = treatment.createBody(kind);
      this.phase = Phase.Awaiting;
    }
  }

  private answer(status: number): void {
    answerWithout(this.request, this.response, status);
    this.phase = Phase.Bodiless;
  }

  private get hasDigestTrailer(): boolean {
    return this.trailers?.some(([name]) => isDigest(name)) ?? false;
  }

  private writeHead(args: unknown[]): ServerResponse {
    const { response, original } = this;
    if (this.phase !== Phase.Undecided || response.headersSent) {
      return original.writeHead.apply(response, args);
    }
    const [status, reason] = args as [number, unknown];
    const hasReason = typeof reason === "string";
    const headers = hasReason ? args[2] : (args[2] ?? reason);
    const fields = fieldsOf(headers);
    if (!this.concerns(Number(status), headersWith(response, fields))) {
      const result = original.writeHead.apply(response, args);
      this.phase = Phase.Aside;
      return result;
    }
    setFields(response, fields, Array.isArray(headers) || response.getHeaderNames().length === 0);
    response.statusCode = Number(status);
    if (hasReason) response.statusMessage = reason;
    this.decide();
    if (this.body) {
      this.strongTag = weakened(headerOf(response, "etag"));
      markReformatted(response);
    }
    return original.writeHead.call(response, response.statusCode);
  }

  private write(args: unknown[]): boolean {
    const { response, original } = this;
    if (this.phase === Phase.Ending) {
      return this.afterEnd(() => original.write.apply(response, args));
    }
    const call = this.phase === Phase.Aside || isGone(response) ? undefined : readCall(args);
    if (!call?.bytes) return original.write.apply(response, args);
    if (!response.headersSent) response.writeHead(response.statusCode);

    const { bytes, callback } = call;
    if (this.phase === Phase.Bodiless) {
      if (callback) queueMicrotask(callback);
      return true;
    }
    if (!this.body || this.request.method === "HEAD") return original.write.apply(response, args);
    const isFirst = this.phase === Phase.Awaiting;
    this.phase = Phase.Streaming;
    // An empty write carries the callback, and sends the head as Node's first write does.
    return this.stream(
      bytes,
      false,
      () => (callback || isFirst) && original.write.call(response, NOTHING, callback),
    );
  }

  private end(args: unknown[]): ServerResponse {
    const { response, original } = this;
    if (this.phase === Phase.Ending) {
      this.afterEnd(() => original.end.apply(response, args));
      return response;
    }
    const call = this.phase === Phase.Aside ? undefined : readCall(args);
    if (!call) return original.end.apply(response, args);
    if (this.phase === Phase.Undecided && !response.headersSent) this.decide();

    const { bytes = NOTHING, callback } = call;
    const finish = (last: Uint8Array = NOTHING): ServerResponse => {
      this.stepAside();
      return original.end.call(response, last.length > 0 ? last : undefined, callback);
    };
    if (this.phase === Phase.Bodiless) return finish();
    if (this.phase === Phase.Awaiting) return finish(this.formatWhole(bytes));
    if (this.phase !== Phase.Streaming) return original.end.apply(response, args);

    this.phase = Phase.Ending;
    this.stream(bytes, true, finish);
    if (this.phase === Phase.Ending) {
      Object.defineProperty(response, "writableEnded", { value: true, configurable: true });
    }
    return response;
  }

  private stepAside(): void {
    if (this.phase === Phase.Ending) Reflect.deleteProperty(this.response, "writableEnded");
    this.phase = Phase.Aside;
    this.body = undefined;
  }

  private formatWhole(bytes: Uint8Array): Uint8Array {
    const { request, response } = this;
    const formatted = this.hasDigestTrailer ? undefined : this.body?.formatWhole(bytes);
    // The handler of a HEAD request may leave the body out, and then its new length is not known.
    const isLeftOut = request.method === "HEAD" && bytes.length === 0;
    const isChunked =
      this.trailers || response.hasHeader("transfer-encoding") || response.hasHeader("trailer");
    const length = isChunked || isLeftOut ? undefined : (formatted ?? bytes).length;
    const changes = formatted !== undefined || isLeftOut;
    if (response.headersSent) amendHead(response, length, changes ? undefined : this.strongTag);
    else if (changes) {
      markReformatted(response);
      if (length !== undefined) response.setHeader("Content-Length", length);
    }
    return formatted ?? bytes;
  }

  private addTrailers(given: unknown): void {
    const fields = (this.trailers = fieldsOf(given));
    // A digest that was not announced comes too late to leave the body alone, and would be false.
    const isFalse = this.phase === Phase.Streaming && this.hasDigestTrailer;
    const trailers = isFalse
      ? Object.fromEntries(fields.filter(([name]) => !isDigest(name)))
      : given;
    this.original.addTrailers.call(this.response, trailers);
  }

  private stream(bytes: Uint8Array, last: boolean, done: () => unknown): boolean {
    const outbox = (this.outbox ??= this.openOutbox());
    return outbox.add((this.body as Body).pieces(bytes, last), done);
  }

  /** Has the response itself refuse a call that comes after `end`, once that has had its turn. */
  private afterEnd(call: () => unknown): false {
    this.outbox?.add([].values(), call);
    return false;
  }

  private openOutbox(): Outbox {
    const { response, original } = this;
    const outbox = new Outbox(
      (piece) => original.write.call(response, piece),
      () => this.body?.paused ?? false,
    );
    original.on.call(response, "drain", () => outbox.flush());
    original.on.call(response, "close", () => {
      this.stepAside();
      outbox.abandon();
    });
    return outbox;
  }

  /** A writer hears of `drain` only once what it wrote before has all been sent. */
  private on(event: unknown, given: Listener): ServerResponse {
    const { response, original } = this;
    if (event !== "drain" || typeof given !== "function") {
      return original.on.call(response, event, given);
    }
    // `listener` is how an emitter knows which function a wrapper stands for. That of `once` has one.
    const whenSent = (): void => {
      if (this.outbox && !this.outbox.flush()) return;
      if (given.listener) response.off(event, whenSent);
      given.call(response);
    };
    return original.on.call(
      response,
      event,
      Object.assign(whenSent, { listener: given.listener ?? given }),
    );
  }
}

/** Whether the client has gone. An HTTP/2 response leaves it to its stream to say. */
function isGone(response: ServerResponse & { stream?: { destroyed: boolean } }): boolean {
  return (response.stream ?? response).destroyed;
}

/** Sorts out `(chunk?, encoding?, callback?)`. Returns nothing for a chunk that Node will refuse. */
function readCall(args: unknown[]): { bytes?: Uint8Array; callback?: () => void } | undefined {
  const [chunk, encoding] = args;
  const callback = args.find((argument): argument is () => void => typeof argument === "function");
  if (typeof chunk === "string") {
    const coding =
      typeof encoding === "string" && encoding ? (encoding as BufferEncoding) : undefined;
    return { bytes: Buffer.from(chunk, coding), callback };
  }
  if (isBytes(chunk)) return { bytes: chunk, callback };
  return !chunk || chunk === callback ? { callback } : undefined;
}
