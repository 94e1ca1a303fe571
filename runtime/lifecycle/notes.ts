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

export function addNote(note: Note): void {
  (noteListeners.hooks ?? noteListeners.reporter ?? writeNote)(note);
}

/** Without the reporter, a note goes to the standard error, so that it cannot spoil JSON or XML results. */
export function writeNote({ kind, text, test }: Note): void {
  if (kind === 'skip') return;
  const label = `${kind === 'warning' ? 'Warning' : 'Report'}${test ? ` from "${test}"` : ''}`;
  process.stderr.write(`${label}: ${text.replaceAll('\n', '\n  ')}\n`);
}
