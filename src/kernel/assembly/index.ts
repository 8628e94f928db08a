export { minify, print } from "./format";
export { survey } from "./survey";
