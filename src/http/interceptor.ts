import type { IncomingMessage, ServerResponse } from "node:http";
import type { Program } from "../pipeline/program.js";
import { formatWholeBody, showsItsEnd, StreamedBody } from "./body.js";
import { isGone, type Methods, readHeadCall, readWriteCall } from "./calls.js";
import { declaredLength, isDigest } from "./eligibility.js";
import {
  DeferredHead,
  type Field,
  fieldsOf,
  hasInvalidReason,
  headersWith,
  mayBeImplicit,
  setFields,
} from "./head.js";
import { failIfDropped } from "./http2-stream.js";
import { type Filter, Negotiation } from "./negotiation.js";
import { Outbox } from "./outbox.js";
import type { Policy } from "./policy.js";

/** A listener, or a wrapper that stands for one. */
type Listener = (() => void) & { listener?: () => void };

interface Callbacks {
  readonly filter?: Filter;
  readonly onError?: (error: Error, request: IncomingMessage, response: ServerResponse) => void;
}

const enum Phase {
  /** The headers may still change. */
  Undecided,
  /** The body is to be formatted, and Node does not have the head yet. */
  BeforeHead,
  /** Node has the head, without a length. The body is formatted chunk by chunk. */
  Streaming,
  /** The handler has called `end`, which waits its turn. */
  Ending,
  /** Calls go straight to the response. */
  Bypassed,
  /** We have answered in the handler's stead, so its body is dropped. */
  Replaced,
}

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/** Takes over the methods of one response, in such a way that other middleware sees no difference. */
export class Interceptor {
  private phase = Phase.Undecided;
  private program: Program | undefined = undefined;
  private replacement = "";
  private deferredHead: DeferredHead | undefined = undefined;
  /** Whether the head is wanted now, for what is about to be sent. */
  private isSending = false;
  private outbox: Outbox | undefined = undefined;
  private trailers: Field[] | undefined = undefined;
  private readonly negotiation: Negotiation;
  private readonly original: Methods;

  constructor(
    private readonly request: IncomingMessage,
    private readonly response: ServerResponse,
    private readonly policy: Policy,
    private readonly callbacks: Callbacks,
  ) {
    const { writeHead, write, end, on, addTrailers, flushHeaders, setHeader } =
      response as unknown as Methods;
    this.original = { writeHead, write, end, on, addTrailers, flushHeaders, setHeader };
    this.negotiation = new Negotiation(request, response, policy, callbacks.filter);
  }

  attach(): void {
    const methods = this.response as unknown as Methods;
    methods.writeHead = (...args) => this.writeHead(args);
    methods.write = (...args) => this.write(args);
    methods.end = (...args) => this.end(args);
    methods.on = (event, listener) => this.on(event, listener as Listener);
    methods.addTrailers = (trailers) => this.addTrailers(trailers);
    methods.flushHeaders = () => this.flushHeaders();
    if (!this.negotiation.watchesHeaders) return;
    methods.setHeader = (...args) => this.setHeader(args);
    this.negotiation.headersChanged();
  }

  private setHeader(args: unknown[]): ServerResponse {
    const result = this.original.setHeader.apply(this.response, args);
    if (this.phase === Phase.Undecided) this.negotiation.headersChanged();
    return result;
  }

  private writeHead(args: unknown[]): ServerResponse {
    const { request, response, original } = this;
    const { status, reason, headers } = readHeadCall(args);
    if (this.deferredHead) {
      const isImplicit = mayBeImplicit(response, args);
      this.startStreaming();
      if (isImplicit) return response; // as from middleware that asks Node for a head
    }
    if (this.phase !== Phase.Undecided || response.headersSent) {
      return original.writeHead.apply(response, args);
    }
    const fields = fieldsOf(headers);
    const isOurs = this.negotiation.concerns(status, headersWith(response, fields));
    if (!isOurs || hasInvalidReason(request, response, reason)) {
      const result = original.writeHead.apply(response, args);
      this.phase = Phase.Bypassed;
      return result;
    }
    response.statusCode = status;
    setFields(response, fields, Array.isArray(headers) || response.getHeaderNames().length === 0);
    if (reason !== undefined) response.statusMessage = reason;

    const phase = this.decide();
    if (phase !== Phase.BeforeHead) {
      this.commitHead();
      this.sendReplacement();
      return response;
    }
    // HTTP/2 sends a head at once.
    if (this.isSending || request.httpVersionMajor >= 2) this.startStreaming();
    else {
      const commit = (): void => this.deferredHead && this.startStreaming();
      this.deferredHead = new DeferredHead(response, commit);
      if (!headers) this.deferredHead.commitBeforeBody();
    }
    return response;
  }

  private flushHeaders(): void {
    if (this.phase !== Phase.Bypassed) this.sendHead();
    this.original.flushHeaders.call(this.response);
  }

  /** Gives Node the head, if it does not have it, without waiting for the body. */
  private sendHead(): void {
    this.isSending = true;
    if (this.deferredHead) this.startStreaming();
    else if (!this.response.headersSent) this.response.writeHead(this.response.statusCode);
  }

  private write(args: unknown[]): boolean {
    const { response, original } = this;
    if (this.phase === Phase.Ending) {
      return this.afterEnd(() => original.write.apply(response, args));
    }
    const call =
      this.phase === Phase.Bypassed || isGone(response) ? undefined : readWriteCall(args);
    if (!call?.bytes) return original.write.apply(response, args);
    this.sendHead();

    const { bytes, callback } = call;
    if (this.phase === Phase.Replaced) {
      if (callback) queueMicrotask(callback);
      return true;
    }
    return this.outbox ? this.outbox.write(bytes, callback) : original.write.apply(response, args);
  }

  private end(args: unknown[]): ServerResponse {
    const { response, original } = this;
    if (this.phase === Phase.Ending) {
      this.afterEnd(() => original.end.apply(response, args));
      return response;
    }
    const call = this.phase === Phase.Bypassed ? undefined : readWriteCall(args);
    if (!call) return original.end.apply(response, args);
    const isUndecided = this.phase === Phase.Undecided && !response.headersSent;
    if (isUndecided && this.decide() === Phase.Replaced) {
      response.writeHead(response.statusCode);
      this.sendReplacement();
    }

    const { bytes = NOTHING, callback } = call;
    if (this.phase === Phase.Replaced) return this.finish(undefined, callback);
    if (this.phase === Phase.BeforeHead) return this.finish(this.formatWhole(bytes), callback);
    if (!this.outbox) return original.end.apply(response, args);

    this.phase = Phase.Ending;
    this.outbox.end(bytes, () => this.finish(undefined, callback));
    if (this.phase === Phase.Ending) {
      Object.defineProperty(response, "writableEnded", { value: true, configurable: true });
    }
    return response;
  }

  private addTrailers(given: unknown): void {
    const fields = (this.trailers = fieldsOf(given));
    // A digest that was not announced may come too late to leave the body alone, and would be false.
    const isFalse = this.outbox?.hasStarted && this.hasDigestTrailer;
    if (!isFalse && this.hasDigestTrailer && this.phase === Phase.Streaming) this.bypass();
    const trailers = isFalse
      ? Object.fromEntries(fields.filter(([name]) => !isDigest(name)))
      : given;
    this.original.addTrailers.call(this.response, trailers);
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
    const wrapper = Object.assign(whenSent, { listener: given.listener ?? given });
    return original.on.call(response, event, wrapper);
  }

  /** Chooses the phase, now that all headers are on the response. */
  private decide(): Phase {
    this.phase = Phase.Bypassed; // and so it stays if the filter throws
    const outcome = this.hasDigestTrailer ? undefined : this.negotiation.decide();
    if (typeof outcome === "string") {
      this.program = this.policy.programs[outcome];
      this.phase = Phase.BeforeHead;
    } else if (outcome) {
      this.replacement = outcome.replacement;
      this.phase = Phase.Replaced;
    }
    return this.phase;
  }

  /** It goes at once, so that the client need not wait for the end of the body that is dropped. */
  private sendReplacement(): void {
    if (this.replacement === "" || this.request.method === "HEAD") return;
    this.original.write.call(this.response, this.replacement);
  }

  private get hasDigestTrailer(): boolean {
    return this.trailers?.some(([name]) => isDigest(name)) ?? false;
  }

  /** Lets the headers change again. Returns whether the handler has written the head. */
  private reopenHead(): boolean {
    const { deferredHead } = this;
    this.deferredHead = undefined;
    deferredHead?.restore();
    return deferredHead !== undefined;
  }

  private commitHead(): void {
    this.original.writeHead.call(this.response, this.response.statusCode);
  }

  private startStreaming(): void {
    const { request, response, original } = this;
    this.reopenHead();
    const length = declaredLength(this.negotiation.header);
    // HTTP/1.0 has no chunks: without the length, a body that broke off would look complete.
    const needsLength = request.httpVersion === "1.0" && length !== undefined;
    const isFormatted = !needsLength && !this.hasDigestTrailer;
    this.phase = Phase.Bypassed;
    if (isFormatted) this.negotiation.markReformatted();
    this.commitHead();
    if (!isFormatted || request.method === "HEAD" || isGone(response)) return;

    const body = new StreamedBody(this.program as Program, {
      declaredLength: length,
      onError: (error) => this.report(error),
      sendHeartbeat: (space) => outbox.sendNow(space),
    });
    const outbox: Outbox = (this.outbox = new Outbox(response, original, body));
    this.phase = Phase.Streaming;
    original.on.call(response, "drain", () => outbox.flush());
    original.on.call(response, "close", () => {
      this.bypass();
      outbox.abandon();
    });
    if (length === undefined) return;
    failIfDropped(
      response,
      () => !this.outbox,
      (args) => this.end(args),
    );
  }

  /** Returns what is to be sent for a body that `end` got whole, and corrects the head. */
  private formatWhole(bytes: Uint8Array): Uint8Array {
    const { request, response } = this;
    const program = this.program as Program;
    const isHeadWritten = this.reopenHead();
    const length = declaredLength(this.negotiation.header);
    // A body that may have been cut short keeps its length, from which the client can tell.
    const mayBeCut = bytes.length < (length ?? 0) && !showsItsEnd(program, bytes[bytes.length - 1]);
    let error: Error | undefined;
    const formatted =
      mayBeCut || this.hasDigestTrailer
        ? undefined
        : formatWholeBody(bytes, program, copyToPool, (given) => (error = given));

    // The handler of a HEAD request may leave the body out, and then its new length is not known.
    const isHead = request.method === "HEAD";
    if (formatted || (isHead && bytes.length === 0)) this.negotiation.markReformatted();
    const nodeCounts = length === undefined && !isHeadWritten && !isHead && this.endAddsLength;
    if (formatted && !nodeCounts && !this.isChunked) {
      response.setHeader("Content-Length", formatted.length);
    }
    if (isHeadWritten) {
      this.bypass();
      this.commitHead();
    }
    if (error) this.report(error); // only now, so that `onError` cannot change a written head
    return formatted ?? bytes;
  }

  /** Node's own `end` states the length, which is faster. That of earlier middleware may not. */
  private get endAddsLength(): boolean {
    const { end } = Object.getPrototypeOf(this.response) as Methods;
    return this.original.end === end && this.request.httpVersion === "1.1";
  }

  private get isChunked(): boolean {
    const { response, trailers } = this;
    return !!trailers || response.hasHeader("transfer-encoding") || response.hasHeader("trailer");
  }

  private report(error: Error): void {
    this.callbacks.onError?.(error, this.request, this.response);
  }

  private finish(bytes: Uint8Array | undefined, callback: unknown): ServerResponse {
    this.bypass();
    return this.original.end.call(this.response, bytes?.length ? bytes : undefined, callback);
  }

  private bypass(): void {
    if (this.phase === Phase.Ending) Reflect.deleteProperty(this.response, "writableEnded");
    this.phase = Phase.Bypassed;
    this.outbox = undefined;
  }

  /** Has the response itself refuse a call that comes after `end`, once that has had its turn. */
  private afterEnd(call: () => unknown): false {
    this.outbox?.whenSent(call);
    return false;
  }
}

/** Measured: a small `ArrayBuffer` of its own costs more than formatting, and Node pools those. */
function copyToPool(bytes: Uint8Array): Uint8Array {
  const copy = Buffer.allocUnsafe(bytes.length);
  copy.set(bytes);
  return copy;
}
