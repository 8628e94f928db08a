export { type ErrorCode, JSONError } from "../api/errors.js";
export type { Repair } from "../api/options.js";
export type { PartialOptions } from "./options.js";
export { type DeepPartial, parsePartial, PartialParser } from "./parser.js";
