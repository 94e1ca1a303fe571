import { currentScope } from './current-scope.js';

/** Something to tell after the run, which fails nothing. */
export interface Note {
  readonly kind: 'warning' | 'report' | 'skip';
  readonly text: string;
  /** The full title of the test, where the runner tells it. */
  readonly test?: string;
}

/** Who hears of notes: the Mocha hooks or the reporter, when they are there. */
export const noteListeners: { hooks?: (note: Note) => void; reporter?: (note: Note) => void } = {};

/** Records a warning for the current test. It is shown after the run, and fails nothing. */
export function warn(message: string): void {
  addNote({ kind: 'warning', text: message });
}

/** Warns that the current test may pass without having checked what it seems to check. */
export function reportRisky(message: string): void {
  warn(`Risky test: ${message}`);
}

export function addNote(note: Note): void {
  const test = note.test ?? (currentScope().title || undefined);
  (noteListeners.hooks ?? noteListeners.reporter ?? writeNote)({ ...note, test });
}

/** Without the reporter, a note goes to the standard error, so that it cannot spoil JSON or XML results. */
export function writeNote({ kind, text, test }: Note): void {
  if (kind === 'skip') return;
  const label = `${kind === 'warning' ? 'Warning' : 'Report'}${test ? ` from "${test}"` : ''}`;
  const line = `${label}: ${text.replaceAll('\n', '\n  ')}`;
  if (globalThis.process?.stderr) process.stderr.write(`${line}\n`);
  else console.warn(line);
}
