import type { AssertionError } from 'node:assert';
import { stripVTControlCharacters } from 'node:util';
import { diff, DIFF_HEADING } from '../../../compare/diff.js';
import { indent, listFrames, toError } from '../error-text.js';
import type { Palette } from './palette.js';

/** An error with its diff, its stack, and the errors that it wraps. */
export function describeError(thrown: unknown, paint: Palette, seen = new Set<unknown>()): string {
  seen.add(thrown);
  const error = toError(thrown);
  const { cause, errors } = error as AggregateError;
  const inner = [
    ...(cause === undefined ? [] : [['Caused by', cause] as const]),
    ...(error.name === 'AggregateError' && Array.isArray(errors) ? errors.map((each) => ['Holds', each] as const) : []),
  ].filter(([, each]) => !seen.has(each));
  return [
    ...`${nameOf(error)}: ${stripVTControlCharacters(error.message)}`
      .trimEnd()
      .split('\n')
      .map((line) => line && paint.red(line)),
    ...listDiffLines(error as AssertionError, paint),
    ...listFrames(error)
      .filter((frame) => !/[( ]node:internal\//.test(frame))
      .map((frame) => paint.dim(`  ${frame.trim()}`)),
    ...inner.map(([relation, each]) => indent(`${relation} ${describeError(each, paint, seen)}`, 2)),
  ].join('\n');
}

function listDiffLines(error: AssertionError & { showDiff?: boolean }, paint: Palette): string[] {
  const { actual, expected, operator, message, showDiff } = error;
  const isComparison =
    showDiff ?? /^(deep|strict|deepStrict)?Equal$/i.test(operator ?? (expected === undefined ? '' : 'equal'));
  // Node's assert puts a diff into the messages that it writes itself.
  if (!isComparison || stripVTControlCharacters(message).includes(DIFF_HEADING)) return [];
  const lines = diff(actual, expected);
  const colored = lines.map((line) => (line[0] === '+' ? paint.green(line) : line[0] === '-' ? paint.red(line) : line));
  return lines.length > 0 ? ['', `${paint.green('+ actual')} ${paint.red('- expected')}`, ...colored, ''] : [];
}

/** An error from a parallel worker has its name only in its stack. */
function nameOf({ name = 'Error', stack }: Error): string {
  return (name === 'Error' && /^\w+(?=:| \[)/.exec(String(stack))?.[0]) || name;
}
