// Removes temporary files if the process ends before they are renamed.
import { rmSync } from "node:fs";
import { setImmediate } from "node:timers";

/** The last is how nodemon restarts a program. */
const SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR2"];

/**
 * Node drops a signal that it has caught but not yet emitted when its last listener goes. So the
 * listeners stay between files that follow each other within this many milliseconds.
 */
const KEEP_LISTENING = 250;

const paths = new Set<string>();
let isListening = false;
let lastUseAt = -Infinity;
let idleTimer: NodeJS.Timeout | undefined;

/** Has `path` removed if the process ends. */
export function trackTempFile(path: string): void {
  paths.add(path);
  clearTimeout(idleTimer);
  if (!isListening) startListening();
}

/** Undoes `trackTempFile`, once the file has been renamed or removed. */
export async function untrackTempFile(path: string): Promise<void> {
  paths.delete(path);
  const isOneOfMany = Date.now() - lastUseAt < KEEP_LISTENING;
  lastUseAt = Date.now();
  if (paths.size > 0) return;
  if (isOneOfMany) idleTimer = setTimeout(() => void stopIfIdle(), KEEP_LISTENING).unref();
  else await stopIfIdle();
}

function removeAll(): void {
  for (const path of paths) rmSync(path, { force: true });
}

function startListening(): void {
  isListening = true;
  process.on("exit", removeAll).on("removeListener", onListenerRemoved);
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
}

async function stopIfIdle(): Promise<void> {
  await pendingSignals();
  if (paths.size === 0) stopListening();
}

function stopListening(): void {
  isListening = false;
  process.off("exit", removeAll).off("removeListener", onListenerRemoved);
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

/** Resolves once the event loop has polled, and so has emitted the signals that came before. */
function pendingSignals(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

/** Lets the process end, or go on, as it would without this listener. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) {
    // Some listeners, such as that of `signal-exit`, end the process only if theirs is the only one.
    process.off(signal, onSignal);
    void pendingSignals().then(() => listenAgain(signal));
    return;
  }
  removeAll();
  stopListening();
  // Windows cannot send the others.
  process.kill(process.pid, process.platform === "win32" ? "SIGTERM" : signal);
}

/** A listener that ends the process removes itself and sends the signal again. That one is caught too. */
function onListenerRemoved(event: string | symbol): void {
  const signal = SIGNALS.find((each) => each === event);
  if (signal && paths.size > 0 && process.listenerCount(signal) === 0) listenAgain(signal);
}

function listenAgain(signal: NodeJS.Signals): void {
  if (isListening && !process.listeners(signal).includes(onSignal)) {
    process.prependListener(signal, onSignal);
  }
}
