export { formatFile } from "./format-file.js";
export { createFormatStream } from "./transform.js";
