import { unicodeEscape } from "../base/ascii.js";

const CONTROLS = /[\p{Cc}\p{Surrogate}\u2028\u2029]/gu;
const SHORT = new Map([
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\t", "\\t"],
]);

/** Escapes whatever could start a new line or command a terminal. */
export function escapeControls(text: string): string {
  return text.replace(
    CONTROLS,
    (control) => SHORT.get(control) ?? unicodeEscape(control.charCodeAt(0)),
  );
}
