// The library's advice rests on one character. The command has the input, so it tries the advice first.
import { type ErrorCode, JSONError } from "../../api/errors.js";
import type { Options, Repair } from "../../api/options.js";
import { type Advice, type Diagnosis, diagnosisOf } from "../../base/diagnosis.js";
import { compile } from "../../pipeline/all-parts.js";
import { Engine } from "../../pipeline/engine.js";
import type { Settings } from "../../settings/settings.js";
import type { Source } from "../files/source.js";

/** How many bytes of the input advice is tried on. */
const MAX_TRIED = 64 * 1024;
const MAX_BYTES_PER_UNIT = 4;

/** The errors that another syntax, or another way to find documents, may cure. */
const SYNTAX_ERRORS: readonly ErrorCode[] = [
  "unexpected-character",
  "unexpected-end",
  "invalid-escape",
  "invalid-number",
  "control-character",
  "trailing-content",
];

/** A change of options, with the advice to give if the input is then accepted. */
interface Remedy {
  readonly change: Options;
  readonly advice: Advice;
}

const KEEP_FLOATS: Remedy = {
  change: { syntax: "loose" },
  advice: ["--loose keeps NaN and Infinity as they are"],
};
const REPAIR: Remedy = { change: { syntax: "repair" }, advice: ["--repair may fix it"] };
const FIND_IN_TEXT: readonly Remedy[] = [
  {
    change: { documents: "embedded" },
    advice: ["JSON inside other text needs --embedded, or --extract for the JSON alone"],
  },
  {
    change: { documents: "embedded", syntax: "repair" },
    advice: ["broken JSON inside other text needs --extract --repair"],
  },
];

/** The error's diagnosis, with advice only if following it would get through the start of the input. */
export function withTriedAdvice(error: JSONError, settings: Settings, source: Source): Diagnosis {
  const { head, isWhole } = source;
  const diagnosis = diagnosisOf(error);
  const own = diagnosis.advice && remedyIn(diagnosis.advice);
  const isBeyond =
    error.index * MAX_BYTES_PER_UNIT >= MAX_TRIED || (!isWhole && error.index >= head.length);
  if (!SYNTAX_ERRORS.includes(error.code) || isBeyond || (diagnosis.advice && !own)) {
    return diagnosis;
  }

  const { syntax, documents, encoding, commentSyntax } = settings;
  const sample = head.subarray(0, MAX_TRIED);
  const remedy = remediesToTry(own, Buffer.from(sample), error.index, settings).find(({ change }) =>
    getsThrough(sample, isWhole && head.length <= MAX_TRIED, {
      syntax,
      documents,
      encoding,
      commentSyntax,
      ...change,
    }),
  );
  return { reason: diagnosis.reason, advice: remedy?.advice };
}

/** The library's own advice, if it is to change the syntax or the documents and nothing else. */
function remedyIn(advice: Advice): Remedy | undefined {
  const suggestions = advice.filter((piece) => typeof piece !== "string");
  const canBeTried = suggestions.every(
    ({ option }) => option === "syntax" || option === "documents",
  );
  if (suggestions.length === 0 || !canBeTried) return undefined;
  const [{ option, value }] = suggestions;
  return { change: { [option]: value }, advice };
}

/** The best comes first. */
function remediesToTry(
  own: Remedy | undefined,
  sample: Buffer,
  index: number,
  { syntax, documents }: Settings,
): Remedy[] {
  const remedies = /^(NaN|Infinity)\b/.test(sample.toString().slice(index)) ? [KEEP_FLOATS] : [];
  // Repair would make the prefix of a log a string, and find the rest to be too much.
  if (own?.change.documents === "embedded") return [...remedies, ...FIND_IN_TEXT];
  if (own) remedies.push(own);
  const mayBeInText = /^\s*[^\s{]/.test(sample.toString("latin1", 0, 256));
  if (mayBeInText && documents !== "embedded") remedies.push(...FIND_IN_TEXT);
  if (syntax !== "repair") remedies.push(REPAIR);
  return remedies;
}

function getsThrough(text: Uint8Array, isWhole: boolean, options: Options): boolean {
  let skipped = false;
  const isForgiven = (code: string): boolean =>
    !isWhole && (code === "unexpected-end" || code === "invalid-encoding");
  const onRepair = (report: Repair): void => {
    if (diagnosisOf(report).isRejection && !isForgiven(report.code)) skipped = true;
  };
  const engine = new Engine(
    compile({ ...options, surroundingText: "strip", wasm: false, onRepair }),
  );
  try {
    engine.write(text, true);
    engine.run();
  } catch (error) {
    if (error instanceof JSONError) return isForgiven(error.code);
    throw error;
  }
  return !skipped && (options.documents !== "embedded" || engine.output.ready > 0);
}
