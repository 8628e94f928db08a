import { formatBytes, FormatStream } from "json-reflow";

export const digest = crypto.subtle.digest("SHA-256", formatBytes("1"));
export const request = new Request("/", { method: "POST", body: formatBytes("1") });
export const decoded = new FormatStream().readable.pipeThrough(new TextDecoderStream());
