import { loadLate } from '../load-late.js';
import { print } from './print.js';

/** As Node's `assert` writes it. */
export const DIFF_HEADING = '+ actual - expected';

const NEARLY_WHOLE = { depth: 100, items: 20_000, string: 200_000, total: 1_000_000, width: 0 };
const MOST_LINES = 80;
const LONGEST_LINE = 160;

/** The lines in which two values differ, marked `+` and `-`, with a few around them. Empty if they print alike. */
export function diff(actual: unknown, expected: unknown): string[] {
  const { structuredPatch } = loadLate(() => require('diff')) as typeof import('diff');
  const areTexts = typeof actual === 'string' && typeof expected === 'string';
  const [before, after] = [expected, actual].map((value) => {
    const text = areTexts ? escapeControls(value as string) : print(value, NEARLY_WHOLE);
    return `${text.replace(new RegExp(`.{${LONGEST_LINE}}(?=.)`, 'gu'), '$&\n')}\n`;
  }) as [string, string];
  const patch = structuredPatch('', '', before, after, '', '', { context: 3, maxEditLength: 1000 });
  if (!patch) return ['  (too many differences to list)'];
  const lines = patch.hunks.flatMap((hunk, index) => [
    ...(index > 0 || hunk.oldStart > 1 ? ['  …'] : []),
    ...hunk.lines.map((line) => `${line[0]} ${line.slice(1)}`),
  ]);
  return lines.length > MOST_LINES
    ? [...lines.slice(0, MOST_LINES), `  … ${lines.length - MOST_LINES} more lines`]
    : lines;
}

function escapeControls(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (control) => print(control).slice(1, -1));
}
