import { printMessage } from "../standard-streams.js";

const DELAY = 1000;
const INTERVAL = 200;
const CLEAR_LINE = "\r\x1b[K";

/** A bar on standard error, for long runs. Messages are printed through it, so that they never overwrite it. */
export class ProgressBar {
  /** Bytes read so far. */
  private done = 0;
  private readonly startedAt = Date.now();
  private timer: NodeJS.Timeout | undefined;
  private visible = false;

  /**
   * Shows the bar after a while, if standard error is a terminal.
   *
   * @param measure Gives the bytes to read, or `NaN` if that is not known.
   */
  start(measure: () => number): void {
    let total: number | undefined;
    const draw = (): void => {
      if (!process.stderr.isTTY) return;
      this.visible = true;
      printMessage(
        CLEAR_LINE + this.line((total ??= measure()), (process.stderr.columns || 80) - 1),
      );
      this.timer = setTimeout(draw, INTERVAL).unref();
    };
    this.timer = setTimeout(draw, DELAY).unref();
  }

  advance(bytes: number): void {
    this.done += bytes;
  }

  stop(): void {
    clearTimeout(this.timer);
    this.clear();
  }

  /** Prints a line on standard error. */
  say(message: string): void {
    this.clear();
    printMessage(`${message}\n`);
  }

  clear(): void {
    if (this.visible) printMessage(CLEAR_LINE);
    this.visible = false;
  }

  private line(total: number, columns: number): string {
    const { done } = this;
    const rate = (done * 1000) / (Date.now() - this.startedAt);
    if (!(total > 0)) return `${size(done)}  ${size(rate)}/s`.slice(0, columns);
    const share = Math.min(1, done / total);
    const left = rate > 0 ? duration(Math.max(0, total - done) / rate) : "-:--";
    const percent = `${Math.floor(share * 100)}%`.padStart(4);
    const figures = `${percent}  ${size(done)} of ${size(total)}  ${size(rate)}/s  ${left} left`;
    const room = Math.min(30, columns - 52);
    const bar = room < 5 ? "" : `[${"#".repeat(Math.round(share * room)).padEnd(room, "-")}]`;
    return (bar + figures).slice(0, columns);
  }
}

function size(bytes: number): string {
  if (bytes >= 1e9) return `${(bytes / 1e9).toFixed(1)} GB`;
  return bytes >= 1e6 ? `${Math.round(bytes / 1e6)} MB` : `${Math.round(bytes / 1e3)} kB`;
}

function duration(seconds: number): string {
  const whole = Math.ceil(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}
