export { type ErrorCode, JSONError } from "./base/errors.js";
export type {
  JSONArray,
  JSONItem,
  JSONMember,
  JSONNode,
  JSONObject,
  JSONScalar,
} from "./base/node.js";
export { COMPACT, MINI, PRETTY, WIDE } from "./base/options.js";
export type { CommentSyntax, Options, Repair, Rule } from "./base/options.js";
export { format, formatBytes, parse } from "./format.js";
export { JSONFormatter as default, JSONFormatter } from "./formatter.js";
export { FormatStream } from "./streams/web.js";
export { version } from "./version.js";
