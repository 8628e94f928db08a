// Removes temporary files if the process ends before they are renamed.
import { rmSync } from "node:fs";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** Marks the listeners of every copy of this package. */
const ONLY_TIDIES = /* @__PURE__ */ Symbol.for("json-reflow: only tidies");

const paths = new Set<string>();

/** Marks `path` for removal, and returns the function that removes it and takes the mark off. */
export function removeAtExit(path: string): () => void {
  if (paths.size === 0) listen();
  paths.add(path);
  return () => {
    rmSync(path, { force: true });
    paths.delete(path);
    if (paths.size === 0) stopListening();
  };
}

function sweep(): void {
  for (const path of paths) rmSync(path, { force: true });
}

function listen(): void {
  process.on("exit", sweep);
  const listener = Object.assign(onSignal, { [ONLY_TIDIES]: true });
  for (const signal of SIGNALS) process.prependListener(signal, listener);
}

function stopListening(): void {
  process.off("exit", sweep);
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

/**
 * Lets the process end as it would without us. Others that only tidy up end it if theirs is the last
 * listener, so ours has to be gone when their turn comes.
 */
function onSignal(signal: NodeJS.Signals): void {
  process.off(signal, onSignal);
  const others = process.listeners(signal);
  const deciding =
    others.filter((listener) => !(ONLY_TIDIES in listener)).length - signalExitListeners();
  if (deciding <= 0) sweep();
  if (others.length === 0) process.kill(process.pid, signal);
  else {
    setImmediate(
      () =>
        paths.size > 0 &&
        !process.listeners(signal).includes(onSignal) &&
        process.prependListener(signal, onSignal),
    );
  }
}

/** How many listeners the package `signal-exit` has. Its versions 3 and 4 count them in these places. */
function signalExitListeners(): number {
  const emitters = [
    Reflect.get(process, "__signal_exit_emitter__"),
    Reflect.get(globalThis, Symbol.for("signal-exit emitter")),
  ] as ({ count?: number } | undefined)[];
  return emitters.reduce((sum, emitter) => sum + (emitter?.count ?? 0), 0);
}
