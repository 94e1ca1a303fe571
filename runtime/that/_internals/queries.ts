import { types } from 'node:util';
import { print } from '../../compare/print.js';
import { listFields, listValues } from '../../constraints/collection-access.js';
import * as kinds from '../../constraints/kinds.js';
import { UnprivateError } from '../../errors.js';
import { loadLate } from '../../load-late.js';
import type { Caller } from './call-site.js';
import { createFailure, printBriefly } from './failure.js';
import type { Link } from './link.js';

/** The libraries of both languages are recursive. */
const DEEPEST = 500;

export function searchJmesPath(link: Link, expression: string, caller: Caller): unknown {
  const { search } = loadLate(() => require('jmespath')) as typeof import('jmespath');
  return query(link, 'JMESPath', expression, caller, (data) => search(data, expression));
}

export function searchJsonPath(link: Link, expression: string, caller: Caller): unknown {
  const jsonPath = loadLate(() => require('jsonpath-rfc9535')) as typeof import('jsonpath-rfc9535');
  return query(link, 'JSONPath', expression, caller, (data) => jsonPath.query(data as never, expression));
}

/** A match gives its named groups, its only group, the array of its groups, or if it has none its text. */
export function searchText(link: Link, pattern: RegExp, caller: Caller): unknown {
  const text = link.require(caller);
  if (typeof text !== 'string')
    throw new UnprivateError(`regex() needs a string, but ${link.path} is ${printBriefly(text)}.`);
  const read = (match: RegExpMatchArray): unknown =>
    match.groups ? { ...match.groups } : match.length > 2 ? match.slice(1) : match.at(-1);
  const fresh = new RegExp(pattern);
  const matches = pattern.global ? [...text.matchAll(fresh)] : [fresh.exec(text)].filter((match) => match !== null);
  if (matches.length === 0) {
    throw createFailure([`Failed asserting that ${link.path} matches ${pattern}.`, `Actual: ${print(text)}`], caller);
  }
  return pattern.global ? matches.map(read) : read(matches[0]!);
}

function query(
  link: Link,
  language: string,
  expression: string,
  caller: Caller,
  run: (data: unknown) => unknown,
): unknown {
  const subject = link.require(caller);
  const originals = new Map<unknown, object>();
  const data = toData(typeof subject === 'string' ? parse(link, subject) : subject, originals);
  try {
    return restore(run(data), originals);
  } catch (cause) {
    throw new UnprivateError(`Cannot evaluate the ${language} expression ${print(expression)}.`, {
      hint: (cause as Error).message,
      cause,
    });
  }
}

function parse(link: Link, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new UnprivateError(`${link.path} is a string, but not JSON.`, { hint: (cause as Error).message, cause });
  }
}

/** A copy of arrays and plain objects, which is all that the query languages know. References that loop are cut. */
function toData(root: unknown, originals: Map<unknown, object>): unknown {
  const copies = new Map<object, unknown>();
  const copy = (value: unknown, depth: number): unknown => {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
    if (copies.has(value)) return copies.get(value);
    if (depth > DEEPEST) {
      throw new UnprivateError(`The value is nested more than ${DEEPEST} levels deep, which is the limit of a query.`, {
        hint: 'Go to the part that you mean first, or use insteadof().',
      });
    }
    copies.set(value, null);
    const isList = Array.isArray(value) || types.isSet(value);
    const entries = types.isMap(value) ? [...value] : isList ? [] : nameFields(value);
    const data = isList
      ? Array.from(listValues(value), (part) => copy(part, depth + 1))
      : Object.fromEntries(entries.map(([key, part]) => [String(key), copy(part, depth + 1)]));
    copies.set(value, data);
    originals.set(data, value);
    return data;
  };
  return copy(root, 1);
}

/** `#x` is listed as `x`, which needs no quotes in an expression, unless the object has an `x` too. */
function nameFields(object: object): [string, unknown][] {
  if (kinds.isPlain(object)) return Object.entries(object);
  return listFields(object).map(([key, value]) => [
    key.startsWith('#') && !Object.hasOwn(object, key.slice(1)) ? key.slice(1) : key,
    value,
  ]);
}

/** Puts the subject's own objects back in place of their copies. */
function restore(result: unknown, originals: Map<unknown, object>): unknown {
  if (originals.has(result)) return originals.get(result);
  if (Array.isArray(result)) return result.map((part) => restore(part, originals));
  if (!kinds.isPlain(result)) return result;
  return Object.fromEntries(Object.entries(result).map(([key, part]) => [key, restore(part, originals)]));
}
