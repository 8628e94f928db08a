// The entry of `require("json-reflow/core")` and of the core bundle: the class alone.
import * as api from "./index.js";

const JSONFormatter = api.JSONFormatter;
type JSONFormatter = api.JSONFormatter;

// eslint-disable-next-line @typescript-eslint/no-namespace -- `export =` has no other way to types
declare namespace JSONFormatter {
  export type JSONFormatter = api.JSONFormatter;
  export type JSONError = api.JSONError;
  export type FormatStream = api.FormatStream;
  export type ErrorCode = api.ErrorCode;
  export type Options = api.Options;
}

export default JSONFormatter;
