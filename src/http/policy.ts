// What the options of `jsonMiddleware` and `formatResponse` have in common.
import type { Options } from "../api/options.js";
import { punctuationOf } from "../layout/punctuation.js";
import { compile } from "../pipeline/all-parts.js";
import type { Program } from "../pipeline/program.js";
import { oneLine } from "../settings/one-line.js";
import { OPTIONS } from "../settings/schema.js";
import { ofType, oneOf } from "../settings/validate.js";
import type { BodyKind } from "./eligibility.js";

/** The formatter's options, and those that any way of formatting a response takes. */
export interface HttpOptions extends Options {
  /** `"keep"` leaves a strong `ETag` as it is, so that `If-Match` works. Default `"weak"`. */
  etag?: "weak" | "keep";
}

export const HTTP_OPTIONS = {
  ...OPTIONS,
  etag: oneOf("weak", "keep"),
  onError: ofType("function"),
};

/** How responses are formatted. It is worked out once, not for each request. */
export interface Policy {
  readonly programs: Readonly<Record<BodyKind, Program>>;
  readonly weakensTags: boolean;
  /** Whether a formatted body can be longer than the handler's. */
  readonly mayLengthen: boolean;
}

/** Exponents keep their case unless the options say otherwise, so that only white space changes. */
export function compilePolicy({ etag, ...options }: HttpOptions): Policy {
  const base: Options = {
    ...options,
    encoding: "utf-8",
    uppercaseExponential: options.uppercaseExponential ?? "preserve",
  };
  const json = compile(base);
  const { settings, canStopHalfway } = json;
  const onlyRemovesSpace =
    canStopHalfway && punctuationOf(settings).minified && !settings.width && !settings.finalNewline;
  return {
    programs: { json, lines: compile({ ...oneLine(base), documents: "lines" }) },
    weakensTags: etag !== "keep",
    mayLengthen: !onlyRemovesSpace,
  };
}
