import type { Repair } from "../../api/options.js";
import { escapeControls } from "../../values/escape.js";
import { Exit, InvalidInput } from "../failures.js";
import { describeAt, describeError } from "./messages.js";
import { ProgressBar } from "./progress.js";

/** After this many, repairs are only counted. */
const REPAIRS_SHOWN = 20;

/** Records what happens to the current input, and prints all of a run's messages on standard error. */
export class Reporter {
  readonly progress = new ProgressBar();
  /** The same complaint about a configuration is made once, however many files it concerns. */
  private readonly said = new Set<string>();
  private name = "";
  private repairs = 0;
  private guess: Repair | undefined;
  private isMuted = false;
  private mapHit = false;

  /** The first repair of the current input that was a guess. */
  get firstGuess(): Repair | undefined {
    return this.guess;
  }

  /** Whether `--map` has found anything in the current input. */
  get hasMapHit(): boolean {
    return this.mapHit;
  }

  noteMapHit(): void {
    this.mapHit = true;
  }

  begin(name: string): void {
    this.mapHit = false;
    this.name = name;
    this.repairs = 0;
    this.guess = undefined;
    this.isMuted = false;
  }

  repair(repair: Repair): void {
    if (repair.guess) this.guess ??= repair;
    if (!this.isMuted && ++this.repairs <= REPAIRS_SHOWN) {
      this.progress.say(describeAt(this.name, repair));
    }
  }

  /** The input has been read. If it is read again, its repairs are not reported again. */
  endReading(): void {
    const { repairs } = this;
    if (!this.isMuted && repairs > REPAIRS_SHOWN) {
      this.progress.say(
        escapeControls(`${this.name}: and ${repairs - REPAIRS_SHOWN} more, ${repairs} in all`),
      );
    }
    this.isMuted = true;
  }

  warn(message: string): void {
    if (!this.said.has(message)) this.progress.say(`json-reflow: ${escapeControls(message)}`);
    this.said.add(message);
  }

  /** @param file The file that a system error is about, if it does not say so itself. */
  reportError(file: string, error: unknown): Exit {
    if (!(error instanceof InvalidInput)) {
      this.warn(describeError(file, error));
      return Exit.Trouble;
    }
    this.progress.say(error.message);
    return Exit.Failure;
  }

  summarise(action: string, files: number, changed: number, failed: number): void {
    const verb = { write: "changed", check: "would change" }[action];
    const parts = [`${files} ${files === 1 ? "file" : "files"} checked`];
    if (verb) parts.push(`${changed} ${verb}`);
    if (failed > 0 || !verb) parts.push(`${failed} with errors`);
    this.progress.say(parts.join(", "));
  }
}
