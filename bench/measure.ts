// Timing for a noisy machine: contenders take turns, and the median round counts.

const ROUNDS = 7;
const ROUND_MS = 60;
const WARM_UP_MS = 300;

/** Returns the milliseconds that one call of each function takes. */
export function race<Name extends string>(
  contenders: Record<Name, () => unknown>,
): Record<Name, number> {
  const entries = Object.entries<() => unknown>(contenders);
  for (const [, run] of entries) timePerCall(run, WARM_UP_MS);
  const rounds = Array.from({ length: ROUNDS }, () =>
    entries.map(([, run]) => timePerCall(run, ROUND_MS)),
  );
  return Object.fromEntries(
    entries.map(([name], index) => [name, median(rounds.map((round) => round[index]))]),
  ) as Record<Name, number>;
}

function timePerCall(run: () => unknown, budget: number): number {
  const start = performance.now();
  let calls = 0;
  let elapsed;
  do {
    run();
    calls++;
  } while ((elapsed = performance.now() - start) < budget);
  return elapsed / calls;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
