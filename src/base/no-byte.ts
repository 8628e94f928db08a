/** What a bounded look ahead finds in place of a byte. */
export const enum NoByte {
  /** The text ends. */
  End = -1,
  /** The text may go on, but past the look-ahead. */
  TooFar = -2,
}
