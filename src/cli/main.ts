import { version } from "../api/version.js";
import { escapeControls } from "../values/escape.js";
import { helpText } from "./arguments/help.js";
import { parseArguments } from "./arguments/parse.js";
import { Command } from "./command.js";
import { Exit, UsageError } from "./failures.js";
import { describeError } from "./report/messages.js";
import { loadNamedConfig } from "./settings/named-config.js";
import { isClosedPipe, isTerminal, printMessage, printOutput, STDIN } from "./standard-streams.js";

async function main(words: readonly string[]): Promise<Exit> {
  const args = parseArguments(words);
  if (args.values.has("version")) await printOutput(`${version}\n`);
  else if (
    args.values.has("help") ||
    (args.inputs.length === 0 && !args.values.has("stdin-filepath") && (await isTerminal(STDIN)))
  ) {
    await printOutput(helpText());
  } else return new Command(args, await loadNamedConfig(args)).run();
  return Exit.Success;
}

function fail(error: unknown): Exit {
  if (isClosedPipe(error)) return Exit.Success;
  const message =
    error instanceof UsageError
      ? `${escapeControls(error.message)}\nSee json-reflow --help.`
      : describeError("<stdout>", error);
  printMessage(`json-reflow: ${message}\n`);
  return Exit.Trouble;
}

// The exit code is set, not forced, so that nothing is cut short.
// It starts once this file has run, since the parts that load later use what the file exports.
void Promise.resolve(process.argv.slice(2))
  .then(main)
  .catch(fail)
  .then((status) => (process.exitCode = status));
