// Removes temporary files if the process ends before they are renamed.
import { rmSync } from "node:fs";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

const paths = new Set<string>();

/** Marks `path` for removal, and returns the function that removes it and takes the mark off. */
export function removeAtExit(path: string): () => void {
  if (paths.size === 0) {
    process.on("exit", sweep);
    for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  }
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

function stopListening(): void {
  process.off("exit", sweep);
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

/** Dies as the process would have without a listener. If it has one of its own, that decides. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  sweep();
  stopListening();
  process.kill(process.pid, signal);
}
