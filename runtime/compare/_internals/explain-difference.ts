import { print, printKey, printOnOneLine, printPath } from '../print.js';
import { explainVerdict, type Explanation } from '../verdict.js';
import { findMatcher } from './matchers.js';
import { ABSENT, type Difference, type Pair, type Step } from './pair.js';

/** Texts up to this length are shown whole. */
const SHORT_TEXT = 80;

/** @param phrase - Makes the verb phrase out of the printed expected value. */
export function explainDifference({ pair, problem }: Difference, phrase: (expected: string) => string): Explanation {
  const { actual, expected } = pair;
  const path = describePath(pair);
  const constraint = findMatcher(expected);
  const describe = (): string => constraint?.toString() ?? phrase(printOnOneLine(expected));
  if (problem.verdict !== undefined) {
    const inner = explainVerdict(problem.verdict, actual, describe);
    return { ...inner, path: path + inner.path };
  }
  const parts = {
    actual: actual === ABSENT ? undefined : actual,
    expected: expected === ABSENT ? undefined : expected,
  };
  if (actual === ABSENT)
    return { path, parts, expectation: describe(), reason: describeLengths(pair) ?? 'It is absent.' };
  if (expected === ABSENT) return { path, parts, expectation: 'is absent', actual, reason: describeLengths(pair) };
  const reason = problem.reason?.();
  if (problem.expectation) return { path, expectation: problem.expectation(), reason };
  if (
    typeof actual === 'string' &&
    typeof expected === 'string' &&
    Math.max(actual.length, expected.length) > SHORT_TEXT
  ) {
    return { path, parts, expectation: phrase('the expected text'), reason: describeTexts(actual, expected) };
  }
  return { path, parts, expectation: describe(), actual, reason };
}

export function describePath(pair: Pair): string {
  const steps: Step[] = [];
  for (let inner = pair; inner.parent; inner = inner.parent) steps.push(inner.step ?? (() => '[…]'));
  return printPath(steps.reverse(), (step) => (typeof step === 'function' ? step() : printKey(step)));
}

/** For an element that one of two lists lacks. */
function describeLengths({ parent }: Pair): string | undefined {
  const [actual, expected] = [parent?.actual, parent?.expected].map((list) =>
    Array.isArray(list) || ArrayBuffer.isView(list) ? (list as unknown[]).length : undefined,
  );
  if (actual === undefined || expected === undefined || actual === expected) return undefined;
  return `The length is ${actual}, and should be ${expected}.`;
}

function describeTexts(actual: string, expected: string): string {
  let index = 0;
  while (index < actual.length && actual[index] === expected[index]) index++;
  const [start, end] = [Math.max(0, index - 30), index + 40];
  const excerpt = (text: string): string =>
    `${start > 0 ? '…' : ''}${print(text.slice(start, end))}${end < text.length ? '…' : ''}`;
  const line = actual.slice(0, index).split('\n').length;
  const place = `index ${index}${line > 1 ? `, in line ${line}` : ''}`;
  return `They first differ at ${place}.\nExpected: ${excerpt(expected)}\nActual:   ${excerpt(actual)}`;
}
