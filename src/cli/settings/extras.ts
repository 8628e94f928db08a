// The flags that bring code of their own. It is loaded only if one of them is given.
import type { Rule } from "../../api/options.js";
import type { StagePart } from "../../pipeline/part.js";
import type { Settings } from "../../settings/settings.js";
import { type Arguments, valueOf } from "../arguments/parse.js";
import { readRules } from "./config.js";

/** What flags add to the options of every input. */
export interface Extras {
  readonly rules: readonly Rule[];
  readonly mapping?: Rule["rewrite"];
  readonly presenter?: (settings: Settings) => StagePart;
}

/** @param onFound Is called when a look-up of the map finds something. */
export async function loadExtras(args: Arguments, onFound: () => void): Promise<Extras> {
  const { values } = args;
  const [rules, map, template] = ["rules", "map", "template"].map((name) => valueOf(args, name));
  const fromFile = rules === undefined ? [] : readRules(rules);
  if (!["vscode-settings", "map", "template", "raw"].some((name) => values.has(name))) {
    return { rules: fromFile };
  }

  const lazy = await import("./lazy-extras.js");
  const options = {
    applyToAllProfiles: values.has("apply-to-all-profiles"),
    handledFirst: values.has("handled-first"),
  };
  return {
    rules: [...(values.has("vscode-settings") ? lazy.settingsRules(options) : []), ...fromFile],
    mapping: map === undefined ? undefined : lazy.readMap(map, values.get("var") ?? [], onFound),
    presenter: lazy.presenterFor(template, valueOf(args, "time-zone"), values.has("raw")),
  };
}
