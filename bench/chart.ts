/** The milliseconds that each contender takes for an input, or 0 if it fails. */
export interface Result extends Record<Contender, number> {
  readonly name: string;
  readonly preset: string;
  readonly size: number;
}

export type Contender = "kernel" | "plain" | "native" | "jsonFmt";

const SERIES: readonly { key: Contender; label: string; color: string }[] = [
  { key: "kernel", label: "json-reflow", color: "#1f6feb" },
  { key: "plain", label: "wasm: false", color: "#8db9f5" },
  { key: "native", label: "JSON.parse + stringify", color: "#d29922" },
  { key: "jsonFmt", label: "json-fmt", color: "#8b949e" },
];

const WIDTH = 720;
const LEFT = 140;
const TOP = 64;
const BAR = 11;
const GROUP = SERIES.length * BAR + 14;

function text(x: number, y: number, content: string, attributes: string = ""): string {
  const escaped = content.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

function box(x: number, y: number, width: number, height: number, color: string): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${color}"/>`;
}

/** An SVG bar chart of each contender's rate on each input. */
export function drawChart(results: readonly Result[]): string {
  const speed = (result: Result, key: Contender): number => result.size / result[key] / 1000;
  const scale = (WIDTH - LEFT - 50) / Math.max(...results.map((result) => speed(result, "kernel")));
  const height = TOP + results.length * GROUP;

  const legend = SERIES.flatMap(({ label, color }, index) => {
    const x = LEFT + [0, 110, 220, 400][index];
    return [box(x, 38, 10, 10, color), text(x + 15, 47, label)];
  });
  const groups = results.flatMap((result, row) => {
    const top = TOP + row * GROUP;
    const bars = SERIES.flatMap(({ key, color }, index) => {
      if (!result[key]) return [];
      const length = Math.max(1, Math.round(speed(result, key) * scale));
      const y = top + index * BAR;
      const figure = String(Math.round(speed(result, key)));
      return [
        box(LEFT, y, length, BAR - 1, color),
        text(LEFT + length + 4, y + 9, figure, 'font-size="10"'),
      ];
    });
    return [text(LEFT - 8, top + 26, result.name, 'text-anchor="end"'), ...bars];
  });
  const title = `Minifying, in MB of input a second (Node ${process.versions.node})`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" font-family="sans-serif" font-size="12" fill="#1f2328">`,
    box(0, 0, WIDTH, height, "#fff"),
    text(LEFT, 22, title, 'font-size="14" font-weight="bold"'),
    ...legend,
    ...groups,
    "</svg>\n",
  ].join("\n");
}
