import type { IncomingMessage, ServerResponse } from "node:http";
import { PRETTY } from "../api/presets.js";
import { ofType, validate } from "../settings/validate.js";
import { Interceptor } from "./interceptor.js";
import { compilePolicy, HTTP_OPTIONS, type HttpOptions } from "./policy.js";
import { hasFlag } from "./request.js";

/** The formatter's options, and those of the middleware. */
export interface MiddlewareOptions extends HttpOptions {
  /** `false` leaves a JSON response alone. For a byte range it is also asked as headers are set. */
  filter?(this: void, request: IncomingMessage, response: ServerResponse): boolean;
  /** Called if a body is not valid JSON. The body still arrives whole. */
  onError?(this: void, error: Error, request: IncomingMessage, response: ServerResponse): void;
  /** The query parameter with which a client asks for indented output, such as `"pretty"`. */
  prettyParam?: string;
}

/** Call it before the response is written. `next` may be left out. */
export type Middleware = (
  request: IncomingMessage,
  response: ServerResponse,
  next?: () => void,
) => void;

/** Returns middleware for `node:http`, Connect and Express that minifies JSON as it is written. */
export function jsonMiddleware(options: MiddlewareOptions = {}): Middleware {
  const schema = { ...HTTP_OPTIONS, filter: ofType("function"), prettyParam: ofType("string") };
  const { filter, onError, prettyParam, ...formatting } = validate(options, schema);
  const { indentArray, indentObject, spaceAfterComma, spaceAfterColon } = PRETTY;
  const indentation = { indentArray, indentObject, spaceAfterComma, spaceAfterColon };
  const usual = compilePolicy(formatting);
  const pretty =
    prettyParam === undefined ? usual : compilePolicy({ ...formatting, ...indentation });
  const callbacks = { filter, onError };

  return (request, response, next) => {
    const policy = prettyParam !== undefined && hasFlag(request, prettyParam) ? pretty : usual;
    new Interceptor(request, response, policy, callbacks).attach();
    next?.();
  };
}
