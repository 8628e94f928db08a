export { type ErrorCode, JSONError } from "../api/errors.js";
export type { CoreOptions as Options } from "../api/options.js";
export { MINI, PRETTY } from "../api/presets.js";
export { version } from "../api/version.js";
export {
  JSONFormatter as default,
  format,
  formatBytes,
  FormatStream,
  JSONFormatter,
} from "./formatter.js";
