// The type of a body that a response is about and does not hold, as with a 416.
import { kindOfType } from "./eligibility.js";

/** Extensions of downloads. Any other word after a dot may be part of a name, as in `/pkg/chart.js`. */
const OTHER_EXTENSIONS = [
  /^(7z|br|bz2|gz|rar|tar|tgz|xz|zip|zst)$/i,
  /^(apk|bin|deb|dmg|exe|img|iso|jar|msi|rpm|wasm|whl)$/i,
  /^(avi|flac|m4[av]|mkv|mov|mp[34]|ogg|wav|webm)$/i,
  /^(avif|gif|ico|jpe?g|png|svg|tiff?|webp|[ot]tf|woff2?)$/i,
  /^([ct]sv|docx?|epub|html?|log|parquet|pdf|pptx?|txt|xlsx?|xml)$/i,
];

/** No type, or one that an error page may have. Neither says what the page stands in for. */
const UNINFORMATIVE_TYPE = /^\s*(text\/(html|plain)\b|$)|json|xml/i;

/** What the extension of the path says of its type, for responses whose headers do not. */
export function typeByExtension(url: string = ""): "json" | "other" | "unknown" {
  const extension = /\.(\w+)$/.exec(url.split("?")[0])?.[1] ?? "";
  if (/json|^(map|webmanifest)$/i.test(extension)) return "json";
  return OTHER_EXTENSIONS.some((known) => known.test(extension)) ? "other" : "unknown";
}

/**
 * Whether an error of this type may be about a JSON body. It is, unless something shows otherwise.
 *
 * @param earlierType The type that the response had before it became an error.
 */
export function mayStandForJSON(
  url: string | undefined,
  type: string,
  earlierType: string = "",
): boolean {
  if (kindOfType(earlierType)) return true;
  const byExtension = typeByExtension(url);
  if (byExtension !== "unknown") return byExtension === "json";
  return UNINFORMATIVE_TYPE.test(type) && UNINFORMATIVE_TYPE.test(earlierType);
}
