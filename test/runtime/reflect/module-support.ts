import { Reflect } from 'unprivate';

/** What a function writes as warnings. These specs run without our hooks, so warnings go to the standard error. */
export async function collectWarnings(action) {
  const write = Reflect.on(process.stderr).stub('write', () => true);
  try {
    await action();
    return write.calls.map(([text]) => text).join('');
  } finally {
    write.restore();
  }
}
