export { takeItems } from "./select";
export { takeDocuments } from "./documents";
