// Results are printed as Markdown, ready for docs/performance.md.

export function heading(text) {
  console.log(`\n### ${text}\n`);
}

export function table(columns, rows) {
  const line = (cells) => console.log(`| ${cells.join(" | ")} |`);
  line(columns);
  line(columns.map((_, index) => (index === 0 ? "---" : "--:")));
  rows.forEach(line);
}

export function ratio(value) {
  return `${value.toFixed(value < 3 ? 2 : 1)}×`;
}

export function rate(bytes, milliseconds) {
  return `${Math.round(bytes / milliseconds / 1000)} MB/s`;
}

export function megabytes(bytes) {
  return `${Math.round(bytes / 1e6)} MB`;
}
