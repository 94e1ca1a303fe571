import type { Note } from '../../../scope/notes.js';
import { indent } from '../error-text.js';
import type { Runnable } from '../mocha/types.js';
import { describeError } from './describe-error.js';
import type { Palette } from './palette.js';
import type { Counts, Tally } from './tally.js';

interface Settings {
  readonly paint: Palette;
  readonly isVerbose: boolean;
  readonly isInterrupted: boolean;
  readonly total: number | undefined;
}

/** The status line, such as `40% 8/20, 1 failed  Cart adds an item`. */
export function describeProgress(tally: Tally, total: number | undefined, test: Runnable): string {
  const { failed } = tally.count();
  const done = Math.min(tally.done, total ?? Infinity);
  const share = total ? `${Math.floor((100 * done) / total)}% ${done}/${total}` : `${done} done`;
  return `${share}${failed > 0 ? `, ${failed} failed` : ''}  ${test.fullTitle()}`;
}

export function describeCounts({ passed, failed, skipped }: Counts, paint: Palette): string {
  const parts = [
    (passed > 0 ? paint.green : String)(`${passed} passed`),
    (failed > 0 ? paint.red : String)(`${failed} failed`),
  ];
  return [...parts, ...(skipped > 0 ? [paint.cyan(`${skipped} skipped`)] : [])].join(', ');
}

export function describeRun(tally: Tally, { paint, isVerbose, isInterrupted, total }: Settings): string {
  const failures = [...tally.failures.values()].map(({ title, errors }, index) => {
    const details = errors.map((error) => describeError(error, paint)).join('\n\n');
    return `${paint.bold(`${index + 1}) ${title}`)}\n${indent(details, 3)}`;
  });
  const notesOf = (kind: Note['kind']): Note[] => tally.notes.filter((note) => note.kind === kind);
  const skips = notesOf('skip');
  const explained = new Set(skips.map(({ test }) => test));
  const unexplained = tally.skipped.filter((test) => !explained.has(test)).map((test) => ({ test, text: '' }));
  const counts = tally.count();
  const left = (total ?? 0) - tally.done;
  const blocks = [
    ...failures,
    listNotes(paint.yellow('Warnings'), notesOf('warning')),
    listNotes(paint.cyan('Reports'), notesOf('report')),
    isVerbose ? listNotes(paint.cyan('Skipped'), [...skips, ...unexplained]) : '',
    `${isInterrupted ? `${paint.yellow('Interrupted')}: ` : ''}${describeCounts(counts, paint)}` +
      `${left > 0 ? `, ${left} not run` : ''} ${paint.dim(`(${(tally.milliseconds / 1000).toFixed(2)} s)`)}`,
  ];
  return `\n${blocks.filter(Boolean).join('\n\n')}`;
}

function listNotes(heading: string, notes: readonly Pick<Note, 'test' | 'text'>[]): string {
  const byTest = new Map<string, string[]>();
  for (const { test = 'Outside of a test', text } of notes) {
    if (!byTest.has(test)) byTest.set(test, [test]);
    if (text) byTest.get(test)!.push(indent(text, 2));
  }
  return notes.length > 0 ? `${heading}\n${indent([...byTest.values()].flat().join('\n'), 2)}` : '';
}
