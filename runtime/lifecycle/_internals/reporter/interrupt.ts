/** With Node options, `mocha` runs the tests in a child, and follows a SIGINT with a SIGTERM. */
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Calls `report` when the run is interrupted, and then exits unless another listener takes over. Returns the undo. */
export function onInterrupt(report: () => void): () => void {
  const listener = (signal: NodeJS.Signals, number?: number): void => {
    // A test of a shutdown handler calls `process.emit('SIGINT')`. A real signal comes with its number.
    if (number === undefined) return;
    try {
      report();
    } finally {
      stop();
      // Not by the signal itself: the `mocha` command exits with 0 if its child dies of SIGINT.
      if (process.listenerCount(signal) === 0) process.exit(128 + number);
    }
  };
  const stop = (): void => SIGNALS.forEach((signal) => process.off(signal, listener));
  for (const signal of SIGNALS) process.prependListener(signal, listener);
  return stop;
}
