// Results are printed as Markdown, ready for docs/performance.md.

export function heading(text: string): void {
  console.log(`\n### ${text}\n`);
}

export function table(
  columns: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): void {
  const line = (cells: readonly (string | number)[]): void =>
    console.log(`| ${cells.join(" | ")} |`);
  line(columns);
  line(columns.map((_, index) => (index === 0 ? "---" : "--:")));
  rows.forEach(line);
}

export function ratio(value: number): string {
  return `${value.toFixed(value < 3 ? 2 : 1)}×`;
}

export function percent(share: number, decimals: number): string {
  return `${(share * 100).toFixed(decimals)}%`;
}

export function seconds(milliseconds: number): string {
  return `${(milliseconds / 1000).toFixed(2)} s`;
}

export function rate(bytes: number, milliseconds: number): string {
  return `${Math.round(bytes / milliseconds / 1000)} MB/s`;
}

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / 1e6)} MB`;
}
