export { indentText, type IndentTextOptions } from "./indent-text.js";
export { type Annotated, inspect, type InspectOptions } from "./inspect.js";
export { sprintf, type SprintfOptions, sprintfWithOptions } from "./sprintf.js";
export { stringify } from "./stringify.js";
export { template, type TemplateOptions } from "./template.js";
export { TimeSpan } from "./time-span.js";
