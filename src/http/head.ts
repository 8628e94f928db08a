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

/** The methods that throw once the head is written. */
const HEADER_SETTERS = ["setHeader", "appendHeader", "removeHeader"] as const;

/**
 * A head that the handler has written and Node has not been given yet, so that it can still get the
 * length of the formatted body. Node would not send it before the body either, so nobody waits.
 */
export class DeferredHead {
  private readonly status: number;

  /** @param commit Writes the head. It is called before a header is changed, so that Node refuses that. */
  constructor(
    private readonly response: ServerResponse,
    commit: () => void,
  ) {
    this.status = response.statusCode;
    const methods = response as unknown as Record<string, (...args: unknown[]) => unknown>;
    for (const name of HEADER_SETTERS) {
      const original = methods[name];
      methods[name] = (...args) => {
        commit();
        return original.apply(response, args);
      };
    }
    Object.defineProperty(response, "headersSent", { value: true, configurable: true });
  }

  /** Makes the response what it was when the handler wrote the head. */
  restore(): void {
    Reflect.deleteProperty(this.response, "headersSent");
    this.response.statusCode = this.status;
  }
}
