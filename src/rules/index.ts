export { get } from "../base/look-up.js";
export { JSONNode } from "./nodes.js";
export { reshape, type Reshape, type Shape } from "./reshape.js";
export { vscodeSettings, type VSCodeSettingsOptions } from "./vscode-settings.js";
