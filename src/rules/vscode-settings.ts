import type { JSONItem, JSONObject } from "../api/node.js";
import type { Rule } from "../api/options.js";
import { alphabetically } from "../base/compare.js";
import { ofType, validate } from "../settings/validate.js";
import { JSONNode } from "./nodes.js";
import { sortSettings } from "./setting-order.js";
import { groupBindings, VIM_SETTINGS } from "./vim-bindings.js";

/** The parts of `vscodeSettings`. */
export interface VSCodeSettingsOptions {
  /** Sorts the top-level keys. Default `true`. */
  sort?: boolean;
  /** Moves what is between `// >>` and `// <<` as one. Default `true`. */
  blocks?: boolean;
  /** Groups and sorts Vim key bindings. Default `true`. */
  vim?: boolean;
  /** Lists every key in `workbench.settings.applyToAllProfiles`, which changes what the editor does. */
  applyToAllProfiles?: boolean;
  /** Sorts the settings that `vim` and `applyToAllProfiles` handle before all others. */
  handledFirst?: boolean;
}

const PROFILES = "workbench.settings.applyToAllProfiles";

/** Returns the rules that organise a VS Code `settings.json`. Use them with `syntax: "jsonc"`. */
export function vscodeSettings(options: VSCodeSettingsOptions = {}): Rule[] {
  const flag = ofType("boolean");
  const schema = {
    sort: flag,
    blocks: flag,
    vim: flag,
    applyToAllProfiles: flag,
    handledFirst: flag,
  };
  const {
    sort = true,
    blocks = true,
    vim = true,
    applyToAllProfiles,
    handledFirst,
  } = validate(options, schema);
  const handled = [...(vim ? VIM_SETTINGS : []), ...(applyToAllProfiles ? [PROFILES] : [])];

  const organise = (node: JSONNode): JSONNode => {
    if (node.type !== "object") return node;
    const complete = applyToAllProfiles ? completeProfiles(node) : node;
    return sort ? sortSettings(complete, blocks, handledFirst ? handled : []) : complete;
  };
  const list = (key: string, rewrite?: Rule["rewrite"]): Rule[] => [
    { path: `/${key}`, layout: "expand", rewrite },
    { path: `/${key}/*`, layout: "keep" },
  ];
  return [
    { path: "", layout: "expand", rewrite: organise },
    { path: "/*", layout: "keep" },
    ...(vim ? VIM_SETTINGS.flatMap((key) => list(key, groupBindings)) : []),
    ...(applyToAllProfiles ? list(PROFILES) : []),
  ];
}

/** Adds the keys that the list lacks. Nothing is taken out of it. */
function completeProfiles(settings: JSONObject): JSONObject {
  const entries = [...settings.entries];
  let at = entries.findLastIndex(({ key }) => key === PROFILES);
  if (at < 0) at = entries.push({ key: PROFILES, value: JSONNode.array([]) }) - 1;
  const list = entries[at].value;
  if (list.type !== "array") return settings;

  const nameOf = ({ value }: JSONItem): string => String(JSONNode.toValue(value));
  const listed = new Set([PROFILES, ...list.entries.map(nameOf)]);
  const missing = [...new Set(entries.map(({ key }) => key))].filter((key) => !listed.has(key));
  const items = [...list.entries, ...missing.map((key) => ({ value: JSONNode.from(key) }))];
  items.sort((a, b) => alphabetically(nameOf(a), nameOf(b)));
  entries[at] = { ...entries[at], value: { ...list, entries: items } };
  return { ...settings, entries };
}
