/** Reads the call stack as the engine has it, before any source map. */

/**
 * The frames of the stack, innermost first. Empty outside V8 and Bun.
 * @param entry - The frames start with its caller. By default they start with the caller of this function.
 */
export function listCallSites(limit: number, entry: Function = listCallSites): NodeJS.CallSite[] {
  const stack = captureStack(limit, entry);
  return Array.isArray(stack) ? stack : [];
}

/** The paths or URLs of the frames below the latest call of `entry`, nearest first. Native frames have none. */
export function listCallerFiles(entry: Function): string[] {
  const stack = captureStack(10, entry) ?? [];
  // Firefox and Safari give text, with each frame as `name@file:line:column`.
  if (typeof stack === 'string') return Array.from(stack.matchAll(/@(.*):\d+:\d+/g), (match) => match[1]!);
  return stack.flatMap((site) => site.getFileName() || []);
}

function captureStack(limit: number, entry: Function): NodeJS.CallSite[] | string | undefined {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] | string } = {};
  Object.assign(Error, { stackTraceLimit: limit, prepareStackTrace: (_error: Error, sites: unknown) => sites });
  try {
    Error.captureStackTrace?.(holder, entry);
    return holder.stack;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
