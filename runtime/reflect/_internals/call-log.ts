/** One call of a mock method, a stub or a spy. */
export interface RecordedCall {
  readonly args: unknown[];
  /** Rises by one with each recorded call, across all mocks, stubs and spies. */
  readonly order: number;
}

/** The calls that one mock method, stub or spy has received, oldest first. */
export interface CallLog {
  /** `Mailer.send`, for messages. */
  readonly label: string;
  readonly calls: RecordedCall[];
}

const logs = new WeakMap<object, CallLog>();
let callCount = 0;

/** The log of a mock method, of a stubbed method, or of the handle that `stub()` or `spy()` returned. */
export function findCallLog(value: unknown): CallLog | undefined {
  return logs.get(value as object);
}

export function attachCallLog(value: object, log: CallLog): void {
  logs.set(value, log);
}

export function recordCall(log: CallLog, args: unknown[]): void {
  log.calls.push({ args, order: ++callCount });
}
