/** Orders text by UTF-16 unit. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Orders text as a dictionary does, the same in every locale: case only breaks ties. */
export function alphabetically(a: string, b: string): number {
  return compareText(a.toLowerCase(), b.toLowerCase()) || compareText(a, b);
}

/**
 * A text that `compareText` puts in natural order: case is ignored, and each run of digits is read as
 * a number, of any size. That is done by writing its count of digits before it.
 */
export function naturalKey(text: string): string {
  return text.toLowerCase().replace(/\d+/g, (run) => {
    const digits = run.replace(/^0+/, "");
    return String(digits.length).padStart(10, "0") + digits;
  });
}
