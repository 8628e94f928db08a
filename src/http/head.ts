// The status and headers of a Node response.
import type { IncomingMessage, OutgoingHttpHeader, ServerResponse } from "node:http";
import type { Header } from "./eligibility.js";

/** A header's name and value, as they were given. */
export type Field = readonly [string, OutgoingHttpHeader];

function headerOf(response: ServerResponse, name: string): string {
  return String(response.getHeader(name) ?? "");
}

/** The headers until one is added. Measured: this is the faster way to ask for many that are absent. */
export function currentHeaders(response: ServerResponse): Header {
  const names = response.getHeaderNames();
  return (name) => (names.includes(name) ? headerOf(response, name) : "");
}

/** The fields of an object, of a list of pairs, or of a list of names and values by turns. */
export function fieldsOf(headers: unknown): Field[] {
  if (!Array.isArray(headers)) {
    return Object.entries((headers ?? {}) as Record<string, OutgoingHttpHeader>);
  }
  if (Array.isArray(headers[0])) return headers as Field[];
  return headers.flatMap((name: string, index) =>
    index % 2 === 0 ? [[name, headers[index + 1]] as Field] : [],
  );
}

/** The headers as they would be with `fields`. */
export function headersWith(response: ServerResponse, fields: readonly Field[]): Header {
  return (name) => {
    const values = fields.filter(([given]) => String(given).toLowerCase() === name);
    return values.length > 0 ? values.map(([, value]) => value).join() : headerOf(response, name);
  };
}

/** @param appends Whether a name that comes twice gets both values, and not the last. */
export function setFields(
  response: ServerResponse,
  fields: readonly Field[],
  appends: boolean,
): void {
  const seen = new Set<string>();
  for (const [name, value] of fields) {
    const before = appends && seen.has(name.toLowerCase()) ? response.getHeader(name) : undefined;
    response.setHeader(name, before === undefined ? value : [before, value].flat().map(String));
    seen.add(name.toLowerCase());
  }
}

/** Changes the status, and forgets the reason phrase of the old one. */
export function setStatus(
  request: IncomingMessage,
  response: ServerResponse,
  status: number,
): void {
  response.statusCode = status;
  if (request.httpVersionMajor < 2) response.statusMessage = "";
}

/** Whether Node will throw for the reason phrase. HTTP/2 has none. */
export function hasInvalidReason(
  request: IncomingMessage,
  response: ServerResponse,
  reason: string | undefined,
): boolean {
  const phrase = request.httpVersionMajor < 2 && (reason ?? response.statusMessage);
  return !!phrase && /[^\t\x20-\x7e\x80-\xff]/.test(phrase);
}

/** Whether a call of `writeHead` is like the one that Node makes when it lacks a head. */
export function mayBeImplicit(response: ServerResponse, args: readonly unknown[]): boolean {
  return args.length === 1 && args[0] === response.statusCode;
}

/** The methods that throw once the head is written. */
const HEADER_SETTERS = ["setHeader", "appendHeader", "removeHeader"] as const;

const COMMIT = /* @__PURE__ */ Symbol("commit");

type Guarded = ServerResponse & { [COMMIT]: () => void };

/** Committing takes the guard away. Measured: accessors made for each response cost far more. */
const GUARD: PropertyDescriptor & ThisType<Guarded> = {
  get(): boolean {
    this[COMMIT]();
    return this.chunkedEncoding;
  },
  set(value: boolean): void {
    this[COMMIT]();
    this.chunkedEncoding = value;
  },
};

/**
 * A head that the handler has written and Node has not been given yet, so that it can still get the
 * length of the formatted body. Node would not send it before the body either, so nobody waits.
 */
export class DeferredHead {
  private readonly status: number;
  private readonly reason: string;
  private isDeferred = true;
  /** The response's own value, while `GUARD` stands in for it. */
  private chunkedEncoding: boolean | undefined = undefined;

  /** @param commit Writes the head. It is called before a header is changed, so that Node refuses that. */
  constructor(
    private readonly response: ServerResponse,
    private readonly commit: () => void,
  ) {
    this.status = response.statusCode;
    this.reason = response.statusMessage;
    const methods = response as unknown as Record<string, (...args: unknown[]) => unknown>;
    for (const name of HEADER_SETTERS) {
      const original = methods[name];
      methods[name] = (...args) => {
        if (!this.isDeferred) return original.apply(response, args);
        commit();
        return methods[name](...args); // from the top: an earlier middleware may now defer the head
      };
    }
    // Later middleware sets the status before it passes a call on, so it is judged out here.
    const { writeHead } = methods;
    methods.writeHead = (...args) => {
      if (!mayBeImplicit(response, args)) commit();
      return writeHead.apply(response, args);
    };
    Object.defineProperty(response, "headersSent", { value: true, configurable: true });
  }

  /**
   * For a head that may be Node's own, written from a `write` or `end` that was called past ours.
   * Node then asks how to frame the body before it sends any, which is the last moment for the head.
   */
  commitBeforeBody(): void {
    const response = this.response as Guarded;
    this.chunkedEncoding = response.chunkedEncoding;
    response[COMMIT] = this.commit;
    Object.defineProperty(response, "chunkedEncoding", GUARD);
  }

  /** Makes the response what it was when the handler wrote the head. */
  restore(): void {
    Reflect.deleteProperty(this.response, "headersSent");
    this.isDeferred = false;
    const value = this.chunkedEncoding;
    if (value !== undefined) {
      Object.defineProperty(this.response, "chunkedEncoding", { value, writable: true });
    }
    this.response.statusCode = this.status;
    this.response.statusMessage = this.reason;
  }
}
