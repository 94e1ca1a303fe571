import { isMochaWorker } from '../../../scope/mocha-worker.js';
import { noteListeners, writeNote, type Note } from '../../../scope/notes.js';
import { print } from '../error-text.js';
import type { Runnable, Runner } from './types.js';

/** Holds the id of the process whose reporter is ours, for its parallel workers to see. */
export const REPORTER_VARIABLE = 'UNPRIVATE_REPORTER_PID';

/** The root suite of a file, as it arrives from a parallel worker. As JSON, the notes pass Mocha's serializer unharmed. */
export interface WithNotes {
  readonly unprivateNotes?: string;
}

/** Names the test in each note, and takes it to our reporter or else, after the run, to the standard error. */
export function forwardNotes(runner: Runner): void {
  const notes: Note[] = [];
  const isWorker = isMochaWorker();
  noteListeners.hooks = (note) => (noteListeners.reporter ?? notes.push.bind(notes))(nameTest(runner, note));
  if (isWorker) runner.on('fail', makeSendable).on('retry', makeSendable);
  const isSent = isWorker && process.env[REPORTER_VARIABLE] === String(process.ppid);
  if (isSent) {
    const { suite } = runner;
    const { serialize } = suite;
    suite.serialize = (): WithNotes => ({ ...serialize.call(suite), unprivateNotes: JSON.stringify(notes) });
  }
  runner.once('end', () => {
    noteListeners.hooks = undefined;
    if (!isSent) notes.forEach(writeNote);
  });
}

export function nameTest({ currentRunnable, test }: Runner, note: Note): Note {
  if (note.test) return note;
  const isForTest = currentRunnable?.type !== 'hook' || / each"/.test(currentRunnable.originalTitle ?? '');
  return { ...note, test: ((isForTest && test) || currentRunnable)?.fullTitle() };
}

/** A worker sends errors as JSON, and loses the results of the whole file if one holds a bigint. */
function makeSendable(_runnable: Runnable, error: { name?: string; actual?: unknown; expected?: unknown }): void {
  const { name, actual, expected } = Object(error) as typeof error;
  const isRisky = (value: unknown): boolean =>
    typeof value === 'bigint' || (typeof value === 'object' && value !== null);
  if (name !== 'AssertionError' || ![actual, expected].some(isRisky)) return;
  Reflect.set(error, 'actual', print(actual));
  if (expected !== undefined) Reflect.set(error, 'expected', print(expected));
}
