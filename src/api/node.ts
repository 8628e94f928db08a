/** A value as a `rewrite` sees it: plain, read-only data that loses nothing of the source. */
export type JSONNode = JSONScalar | JSONArray | JSONObject;

/** A string, number, boolean or null. */
export interface JSONScalar {
  readonly type: "string" | "number" | "boolean" | "null";
  /** Its JSON text, exactly as written: `"caf\u00e9"` with the quotes, or `2.50`. */
  readonly text: string;
}

/** An array. */
export interface JSONArray {
  readonly type: "array";
  readonly entries: readonly JSONItem[];
  /** Comments on lines of their own after the last entry. */
  readonly footer?: readonly string[];
}

/** An object. Its members are in order, duplicates included. */
export interface JSONObject {
  readonly type: "object";
  readonly entries: readonly JSONMember[];
  /** Comments on lines of their own after the last entry. */
  readonly footer?: readonly string[];
}

/** An array's item. A comment is its whole text, markers included; `""` is a blank line. */
export interface JSONItem {
  readonly value: JSONNode;
  /** Comments above it. */
  readonly before?: readonly string[];
  /** Comments after it on its line. */
  readonly after?: readonly string[];
}

/** An object's member. */
export interface JSONMember extends JSONItem {
  /** The decoded key. */
  readonly key: string;
  /** The key as written, with its quotes. It is used for as long as it still means `key`. */
  readonly keyText?: string;
  /** Comments between the key and the value. */
  readonly between?: readonly string[];
}
