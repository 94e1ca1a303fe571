const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let holds = 0;
let pending: NodeJS.Signals | undefined;

/**
 * Keeps Ctrl-C and its like from ending the process while the project's files are half changed.
 * @returns Ends the hold. A signal that came meanwhile then ends the process, unless another listener has handled it.
 */
export function holdInterrupts(): () => void {
  if (holds++ === 0) for (const signal of SIGNALS) process.prependListener(signal, remember);
  // Node hands a signal to its listeners in the event loop. The second `setImmediate` waits for one whole turn.
  return () => void setImmediate(() => setImmediate(endHold));
}

function remember(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) === 1) pending = signal;
}

function endHold(): void {
  if (--holds > 0) return;
  for (const signal of SIGNALS) process.off(signal, remember);
  // Windows cannot send SIGHUP.
  if (pending) process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : pending);
}
