import type { IncomingMessage, ServerResponse } from "node:http";
import type { Options } from "../api/options.js";
import { PRETTY } from "../api/presets.js";
import { OPTIONS } from "../settings/schema.js";
import { ofType, validate } from "../settings/validate.js";
import { Body, compileForBodies } from "./body.js";
import { Interceptor } from "./interceptor.js";

/** The formatter's options, and those of the middleware. */
export interface MiddlewareOptions extends Options {
  /** Called once the headers of a JSON response are known. `false` leaves the response alone. */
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
  const own = {
    filter: ofType("function"),
    onError: ofType("function"),
    prettyParam: ofType("string"),
  };
  const { filter, onError, prettyParam, ...formatting } = validate(options, { ...OPTIONS, ...own });
  const { indentArray, indentObject, spaceAfterComma, spaceAfterColon } = PRETTY;
  const usual = compileForBodies(formatting);
  const pretty = compileForBodies({
    ...formatting,
    indentArray,
    indentObject,
    spaceAfterComma,
    spaceAfterColon,
  });

  return (request, response, next) => {
    const programs =
      prettyParam !== undefined && asksFor(prettyParam, request.url) ? pretty : usual;
    new Interceptor(request, response, {
      accepts: () => !filter || filter(request, response),
      createBody: (kind) =>
        new Body(programs[kind], (error) => onError?.(error, request, response)),
    }).attach();
    next?.();
  };
}

function asksFor(parameter: string, url: string = ""): boolean {
  const query = url.indexOf("?");
  const value = query < 0 ? null : new URLSearchParams(url.slice(query)).get(parameter);
  return value !== null && value !== "0" && value !== "false";
}
