import type { Fault } from "../base/fault.js";
import type { Settings } from "../settings/settings.js";

/** Whether a fault makes its line or value bad input. To skip one for any other would lose valid JSON. */
export function isSkippable({ code, offset }: Fault, { canonical, documents }: Settings): boolean {
  switch (code) {
    case "too-large":
    case "no-match":
    case "nested-match":
    case "not-canonical":
      return false;
    case "duplicate-key":
      // Who asks for this check along with skipped lines has said what a bad line is.
      return documents === "lines" && !canonical;
    case "too-deep":
      // A bracket inside an expanded string has no offset in the input.
      return offset !== undefined;
    default:
      return true;
  }
}
