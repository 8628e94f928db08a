import JSONFormatter, { format, JSONError, type Options } from "json-reflow";
import { reshape } from "json-reflow/rules";

const options: Options = { rules: [{ path: "", rewrite: reshape({}) }] };
const formatter: JSONFormatter = new JSONFormatter(options);
export const text: string = format("1", JSONFormatter.PRETTY) + formatter.flush();
export const lineOf = (error: JSONError): number => error.line;

// @ts-expect-error: there is no such option
format("1", { indnet: 2 });
