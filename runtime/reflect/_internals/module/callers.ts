/** The files of the frames below the latest call of `entry`, nearest first. Native frames have none. */
export function listCallerFiles(entry: Function): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] | string } = {};
  Object.assign(Error, { prepareStackTrace: (_error: Error, frames: unknown) => frames, stackTraceLimit: 10 });
  try {
    Error.captureStackTrace?.(holder, entry);
    const { stack = [] } = holder;
    // Firefox and Safari give text, with each frame as `name@file:line:column`.
    if (typeof stack === 'string') return Array.from(stack.matchAll(/@(.*):\d+:\d+/g), (match) => match[1]!);
    return stack.flatMap((frame) => frame.getFileName() || []);
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
