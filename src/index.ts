export { type ErrorCode, JSONError } from "./api/errors.js";
export type {
  JSONArray,
  JSONItem,
  JSONMember,
  JSONNode,
  JSONObject,
  JSONScalar,
} from "./api/node.js";
export type { CommentSyntax, Options, Repair, Rule } from "./api/options.js";
export type { ParseOptions } from "./api/parse-options.js";
export { CANONICAL, COMPACT, MINI, PRETTIER, PRETTY, TABLE, WIDE } from "./api/presets.js";
export { version } from "./api/version.js";
export {
  JSONFormatter as default,
  format,
  formatBytes,
  FormatStream,
  JSONFormatter,
} from "./formatter/full.js";
export { parse, parseStream } from "./formatter/parse.js";
