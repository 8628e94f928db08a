// The entry of `require("json-reflow")` and of the browser bundle: the class alone, as json-fmt has it.
// The namespace gives TypeScript's `import ... = require()` the types that `index.ts` exports.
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
  export type ParseOptions = api.ParseOptions;
  export type CommentSyntax = api.CommentSyntax;
  export type Repair = api.Repair;
  export type Rule = api.Rule;
  export type JSONNode = api.JSONNode;
  export type JSONScalar = api.JSONScalar;
  export type JSONArray = api.JSONArray;
  export type JSONObject = api.JSONObject;
  export type JSONItem = api.JSONItem;
  export type JSONMember = api.JSONMember;
}

export default JSONFormatter;
