import { judgeEquality } from '../../compare/equals.js';
import { print } from '../../compare/print.js';
import { createLooseComparer } from '../_internals/compare-loosely.js';
import type { HtmlTree } from '../argument-types.js';
import { define } from '../definition.js';
import { findHtmlMismatch } from '../html-tree.js';
import { aFlag, anyValue, aPlainObject, aString } from '../kinds.js';
import { inapplicable } from '../rule.js';

function parseJson(text: string): { value: unknown } | { reason: string } {
  try {
    return { value: JSON.parse(text) };
  } catch (error) {
    return { reason: `It is not JSON: ${(error as Error).message}.` };
  }
}

export const documents = {
  /** A string that `JSON.parse` accepts. */
  isJson: define(aString, [], () => ({
    describe: () => 'is JSON',
    judge(actual) {
      const parsed = parseJson(actual);
      return 'value' in parsed || parsed;
    },
  })),
  /** JSON for this value, in any order of keys. With `subset`, it may hold more. */
  jsonMatchesArray: define(aString, [anyValue, aFlag], (expected: unknown, subset?: boolean) => ({
    describe: () => `is JSON ${subset ? 'with the subset' : 'for'} ${print(expected)}`,
    judge(actual) {
      const parsed = parseJson(actual);
      if ('reason' in parsed) return inapplicable(parsed.reason);
      const verdict = judgeEquality(parsed.value, expected, createLooseComparer({ subset }));
      return verdict === true || subset ? verdict : { ...(verdict || {}), diff: { actual: parsed.value, expected } };
    },
  })),
  /** HTML in which each CSS selector finds exactly one element, with the given attributes, text and descendants. */
  htmlMatchesArray: define(aString, [aPlainObject], (tree: HtmlTree) => ({
    describe: () => `is HTML that fits ${print(tree)}`,
    judge(actual) {
      const reason = findHtmlMismatch(actual, tree);
      return reason === undefined || { reason };
    },
  })),
};
