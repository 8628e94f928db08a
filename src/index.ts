export { type ErrorCode, JSONError } from "./api/errors.js";
export type {
  JSONArray,
  JSONItem,
  JSONMember,
  JSONNode,
  JSONObject,
  JSONScalar,
} from "./api/node.js";
export { COMPACT, MINI, PRETTY, WIDE } from "./api/options.js";
export type { CommentSyntax, Options, Repair, Rule } from "./api/options.js";
export { format, formatBytes, parse } from "./formatter/format.js";
export { JSONFormatter as default, JSONFormatter } from "./formatter/formatter.js";
export { FormatStream } from "./formatter/web-stream.js";
export { version } from "./api/version.js";
