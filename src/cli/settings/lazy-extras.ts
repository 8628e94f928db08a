// What `--vscode-settings`, `--map`, `--template` and `--raw` need.
import type { JSONNode } from "../../api/node.js";
import type { Rule } from "../../api/options.js";
import { wholeBytes } from "../../formatter/whole.js";
import { compile } from "../../pipeline/all-parts.js";
import { Bypass, Change, type StagePart } from "../../pipeline/part.js";
import { compileMap, NODES } from "../../rules/map.js";
import { vscodeSettings, type VSCodeSettingsOptions } from "../../rules/vscode-settings.js";
import type { Settings } from "../../settings/settings.js";
import { RawStrings } from "../output/raw.js";
import { templateStage } from "../output/template.js";
import { readSettingsFile } from "./config.js";

export function settingsRules(options: VSCodeSettingsOptions): Rule[] {
  return vscodeSettings(options);
}

/** Reads a map as nodes, so that its literals and the order of its keys stay as written. */
export function readMap(
  file: string,
  variables: readonly string[],
  onFound: () => void,
): Rule["rewrite"] {
  function get(keys: readonly string[], record: JSONNode): JSONNode | undefined {
    const found = NODES.get(keys, record);
    if (found) onFound();
    return found;
  }
  return readSettingsFile(file, (text) => {
    let mapping: Rule["rewrite"];
    const rewrite = (map: JSONNode): JSONNode => {
      mapping = compileMap(map, variables, { ...NODES, get });
      return map;
    };
    wholeBytes(text, compile({ syntax: "jsonc", wasm: false, rules: [{ path: "", rewrite }] }));
    return mapping;
  });
}

export function presenterFor(
  template: string | undefined,
  zone: string | undefined,
  raw: boolean,
): ((settings: Settings) => StagePart) | undefined {
  if (template !== undefined) return templateStage(template, zone);
  if (!raw) return undefined;
  return () => ({
    option: "raw",
    changes: Change.Data,
    holds: false,
    bypass: Bypass.Never,
    create: (next) => new RawStrings(next),
  });
}
