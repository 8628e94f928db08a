/** Orders text as a dictionary does, the same in every locale: case only breaks ties. */
export function alphabetically(a: string, b: string): number {
  return byUnit(a.toLowerCase(), b.toLowerCase()) || byUnit(a, b);
}

function byUnit(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
