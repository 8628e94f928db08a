import type { IncomingMessage, OutgoingHttpHeader, ServerResponse } from "node:http";
import {
  type BodyKind,
  forbidsChange,
  hasWholeBody,
  type Header,
  isEncoded,
  kindOfType,
  STALE_HEADERS,
  weakened,
} from "./eligibility.js";
import { currentHeaders, setFields, setStatus } from "./head.js";
import { mayStandForJSON, typeByExtension } from "./hidden-type.js";
import type { Policy } from "./policy.js";
import { countsBytes, describesPart, isWhole, REFUSAL, wholeLength } from "./ranges.js";
import { hideRange, holdsTag, isGetOrHead, removeRange, revalidates } from "./request.js";

export type Filter = (request: IncomingMessage, response: ServerResponse) => boolean;

/** What becomes of the handler's body: it is formatted as that kind, left alone, or replaced. */
export type Outcome = BodyKind | undefined | { readonly replacement: string };

const NO_HEADERS: Header = () => "";

/** What a filter is shown of a body whose type or length is not known. One yes is enough. */
const POSSIBLE_TYPES = [
  "application/json",
  "application/json; charset=utf-8",
  "application/x-ndjson",
];
const POSSIBLE_LENGTHS = [undefined, 1, Number.MAX_SAFE_INTEGER];

/** Decides what becomes of one response, from its request and its headers. */
export class Negotiation {
  private readonly wantsBytes: boolean;
  private readonly revalidates: boolean;
  /** The last type that the handler set, which a 304 may have lost again. */
  private lastType = "";
  /** The last type that was set before the status became an error's. */
  private typeBeforeError = "";
  private restoreRange: (() => void) | undefined = undefined;
  /** The headers as they were when they last changed, or were decided on. */
  header: Header = NO_HEADERS;

  constructor(
    private readonly request: IncomingMessage,
    private readonly response: ServerResponse,
    private readonly policy: Policy,
    private readonly filter?: Filter,
  ) {
    this.wantsBytes = countsBytes(request.headers.range);
    this.revalidates = revalidates(request);
  }

  /** Whether `headersChanged` is to be called. */
  get watchesHeaders(): boolean {
    return this.wantsBytes || this.revalidates;
  }

  /** Hides `Range` from the handler for as long as the headers so far say that we would format. */
  headersChanged(): void {
    this.header = currentHeaders(this.response);
    this.lastType = this.header("content-type") || this.lastType;
    if (this.response.statusCode < 400) this.typeBeforeError = this.lastType;
    if (!this.wantsBytes || !isGetOrHead(this.request)) return;
    this.showRange();
    if (kindOfType(this.lastType) && this.allowsChange() && this.acceptsSoFar()) {
      this.restoreRange = hideRange(this.request);
    }
  }

  /** Whether a response with this head may have to change. */
  concerns(status: number, header: Header): boolean {
    if (status === 304) return this.watchesHeaders;
    if (this.wantsBytes && (status === 206 || status === 416)) return true;
    return status >= 200 && status <= 999 && kindOfType(header("content-type")) !== undefined;
  }

  /** Call it once, when the head is complete. Where it replaces the body, it corrects the head. */
  decide(): Outcome {
    this.header = currentHeaders(this.response);
    const { statusCode: status } = this.response;
    const type = this.header("content-type");
    if (status === 304) return this.decideNotModified(type || this.lastType);
    if (this.wantsBytes && status === 206) return this.decidePart(type);
    if (this.wantsBytes && status === 416) return this.decideUnsatisfiable(type);

    const kind = kindOfType(type);
    if (!kind || !hasWholeBody(status) || this.header("content-range")) return undefined;
    if (!this.allowsChange() || !this.accepts()) return undefined;
    // A handler that compares tags exactly would never know its own in the weak form.
    return status === 200 && this.clientHasWeakTag() ? this.answerNotModified() : kind;
  }

  /** Makes the headers true of a body whose bytes change. */
  markReformatted(): void {
    const { response, header } = this;
    // Only if it is there: Node takes the removal of a length as a wish never to send one.
    for (const name of STALE_HEADERS) if (header(name)) response.removeHeader(name);
    const etag = this.policy.weakensTags && weakened(header("etag"));
    if (etag) response.setHeader("ETag", etag);
  }

  private decideNotModified(type: string): undefined {
    const isJSON = kindOfType(type) !== undefined;
    if (!this.watchesHeaders || (type !== "" && !isJSON) || !this.allowsChange()) return;
    if (this.clientHasWeakTag() || (isJSON && this.accepts())) {
      this.markReformatted();
    }
  }

  private decidePart(type: string): Outcome {
    const kind = countsBytes(this.header("content-range")) ? kindOfType(type) : undefined;
    const hasJSONParts =
      /^\s*multipart\/byteranges/i.test(type) && typeByExtension(this.request.url) === "json";
    if (!(kind || hasJSONParts) || !this.allowsChange()) return undefined;
    if (!this.acceptsWhole(kind ? [type] : POSSIBLE_TYPES)) return undefined;
    if (!isWhole(this.header)) return this.refuseRange();
    setStatus(this.request, this.response, 200);
    this.response.removeHeader("content-range");
    return kind;
  }

  /** The client may have passed the end of the handler's body and still lack some of ours. */
  private decideUnsatisfiable(type: string): Outcome {
    const { request, policy, typeBeforeError } = this;
    const mayBeWrong = policy.mayLengthen && mayStandForJSON(request.url, type, typeBeforeError);
    if (!mayBeWrong || !this.allowsChange()) return undefined;
    const types = kindOfType(typeBeforeError) ? [typeBeforeError] : POSSIBLE_TYPES;
    return this.acceptsWhole(types) ? this.refuseRange() : undefined;
  }

  private answerNotModified(): Outcome {
    setStatus(this.request, this.response, 304);
    this.response.removeHeader("content-type");
    this.markReformatted();
    return { replacement: "" };
  }

  private refuseRange(): Outcome {
    const response = this.response;
    setStatus(this.request, response, REFUSAL.status);
    for (const name of response.getHeaderNames()) {
      if (describesPart(name)) response.removeHeader(name);
    }
    setFields(response, Object.entries(REFUSAL.headers), false);
    return { replacement: REFUSAL.text };
  }

  private showRange(): void {
    this.restoreRange?.();
    this.restoreRange = undefined;
  }

  private clientHasWeakTag(): boolean {
    if (!this.revalidates || !this.policy.weakensTags) return false;
    return holdsTag(this.request, weakened(this.header("etag")));
  }

  private allowsChange(): boolean {
    return !isEncoded(this.header) && !forbidsChange(this.header);
  }

  /** The filter sees no byte range, since its answer must be the one that the first download got. */
  private accepts(): boolean {
    const { filter, request, response } = this;
    if (!filter) return true;
    const restoreRange = this.wantsBytes ? removeRange(request) : undefined;
    try {
      return filter(request, response);
    } finally {
      restoreRange?.();
    }
  }

  /** A filter may trip over a header that is not set yet. It is asked again once all are. */
  private acceptsSoFar(): boolean {
    try {
      return this.accepts();
    } catch {
      return false;
    }
  }

  /** Asks the filter about the whole body, since that is what the client has the start of. */
  private acceptsWhole(types: readonly string[]): boolean {
    if (!this.filter) return true;
    const length = wholeLength(this.header);
    const lengths = length === undefined ? [...POSSIBLE_LENGTHS] : [length];
    // A handler that gives a part no length gave none to the whole either.
    if (this.response.statusCode === 206 && !this.header("content-length")) lengths.push(undefined);
    return types.some((type) => lengths.some((each) => this.acceptsBody(type, each)));
  }

  /** Asks the filter about a 200 with this type and length, and then puts the head back. */
  private acceptsBody(type: string, length: number | undefined): boolean {
    const response = this.response;
    const { statusCode } = response;
    const shown = { "Content-Type": type, "Content-Length": length, "Content-Range": undefined };
    const actual = Object.keys(shown).map((name) => [name, response.getHeader(name)] as const);
    response.statusCode = 200;
    for (const [name, value] of Object.entries(shown)) putHeader(response, name, value);
    try {
      return this.accepts();
    } finally {
      response.statusCode = statusCode;
      for (const [name, value] of actual) putHeader(response, name, value);
    }
  }
}

function putHeader(response: ServerResponse, name: string, value?: OutgoingHttpHeader): void {
  if (value !== undefined) response.setHeader(name, value);
  else if (response.hasHeader(name)) response.removeHeader(name);
}
