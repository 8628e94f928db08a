/** The comment for what a preview leaves out, such as "9,999 more items". */
export function omitted(count: number, which: "more" | "all", noun: string): string {
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ",");
  return `/* ${digits}${which === "more" ? " more" : ""} ${noun}${count === 1 ? "" : "s"} */`;
}
