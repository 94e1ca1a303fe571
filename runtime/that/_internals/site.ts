/** A place in a script as the engine ran it. Both numbers start at 1. */
export interface ScriptPosition {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The user's line, kept for an error that is raised later or elsewhere. */
export class Site {
  readonly position: ScriptPosition | undefined;
  readonly #holder: { stack?: string } = {};

  /** @param entry - The function of ours that the user's code called. */
  constructor(entry: Function, withPosition = false) {
    Error.captureStackTrace(this.#holder, entry);
    this.position = withPosition ? readPosition(entry) : undefined;
  }

  /** The stack without its heading. It starts with a line feed. */
  get frames(): string {
    return String(this.#holder.stack).replace(/^.*/, '');
  }
}

/** Taking a stack is slow, so until one is needed the entry function stands for it. */
export type Origin = Site | Function;

export function pin(origin: Origin, withPosition = false): Site {
  return origin instanceof Site ? origin : new Site(origin, withPosition);
}

const placed = new WeakSet<Error>();

/** Makes the user's line the top frame of an error. An error from a nested chain keeps its own. */
export function place<E extends Error>(error: E, origin: Origin): E {
  if (placed.has(error)) return error;
  placed.add(error);
  const { stack = '', message } = error;
  const start = stack.indexOf(message);
  error.stack = (start === -1 ? String(error) : stack.slice(0, start + message.length)) + pin(origin).frames;
  return error;
}

function readPosition(entry: Function): ScriptPosition | undefined {
  const { prepareStackTrace } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  Error.prepareStackTrace = (_error, frames) => frames;
  try {
    Error.captureStackTrace(holder, entry);
    const frame = holder.stack?.[0];
    const file = frame?.getFileName();
    return frame && file ? { file, line: frame.getLineNumber()!, column: frame.getColumnNumber()! } : undefined;
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}
