/** What it means for each kind of value to contain something. */
import { types } from 'node:util';
import { findMatcher } from '../../compare/constraint.js';
import { print } from '../../compare/print.js';
import type { FileUrl } from '../argument-types.js';
import { kindOf } from '../kinds.js';
import { inapplicable, type Mismatch, type Rule, type Verdict } from '../rule.js';
import { caseNote, foldCase } from '../text.js';
import { createLooseComparer } from './compare-loosely.js';
import { judgeText } from './read-file.js';
import { containsValue } from './search-values.js';

/** @param onlyValues - Whether the needle must be one of the values, and may not be a run of bytes. */
export function containing(
  needle: unknown,
  { strict, ignoreCase }: { strict?: boolean; ignoreCase?: boolean },
  onlyValues = false,
): Rule<string | object> {
  const how = strict ? 'identity' : ignoreCase ? createLooseComparer({ ignoreCase }) : undefined;
  const searchText = (text: string): Verdict =>
    typeof needle === 'string'
      ? foldCase(text, ignoreCase).includes(foldCase(needle, ignoreCase))
      : inapplicable('A text contains only strings. For a pattern, use matches().');
  const searchValues = (collection: object): Verdict => containsValue(collection, needle, how);

  const searchBytes = (bytes: Uint8Array): Verdict => {
    if (typeof needle === 'number' || findMatcher(needle)) return searchValues(bytes);
    if (onlyValues || strict)
      return inapplicable('Its values are numbers. For a string or bytes, use contains(needle).');
    if (typeof needle === 'string') {
      return ignoreCase ? searchText(new TextDecoder().decode(bytes)) : hasRun(bytes, new TextEncoder().encode(needle));
    }
    if (types.isUint8Array(needle)) return hasRun(bytes, needle);
    return inapplicable('Bytes contain a number, a string or other bytes. For a pattern, write toString().matches().');
  };

  const judge = (actual: string | object): Verdict => {
    if (typeof actual === 'string' || types.isStringObject(actual)) return searchText(String(actual));
    switch (kindOf(actual)) {
      case 'path':
        return judgeText(actual as FileUrl, searchText);
      case 'bytes':
        return searchBytes(actual as Uint8Array);
      case 'pairs':
        return Array.isArray(needle) || findMatcher(needle) ? searchValues(actual) : refusePairs();
      default:
        return searchValues(actual);
    }
  };
  return { describe: () => `contains ${print(needle)}${strict ? ' itself' : ''}${caseNote(ignoreCase)}`, judge };
}

export function refusePairs(): Mismatch {
  return inapplicable('Its values are [name, value] pairs. Use hasKey(name), or go on to get(name) or values().');
}

function hasRun(bytes: Uint8Array, run: Uint8Array): boolean {
  // Node's search takes linear time. A browser has no Buffer.
  if (globalThis.Buffer)
    return globalThis.Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(run as Buffer);
  return run.length === 0 || bytes.some((_byte, start) => run.every((byte, offset) => bytes[start + offset] === byte));
}
