import { print } from '../../../compare/print.js';
import { isPromise, isThenable } from '../../../constraints/kinds.js';
import { UnprivateError } from '../../../errors.js';
import { loadLate } from '../../../load-late.js';
import { refusePromise } from '../assertions.js';
import type { Caller } from '../call-site.js';
import { createFailure, printBriefly } from '../failure.js';
import type { Link } from '../link.js';
import { copyAsData, DEEPEST, readScalar, refuseUnawaited, restore, type Originals } from './data.js';
import { evaluateJmesPath } from './jmespath.js';

/** Stands for a promise in the data of a JSONPath query. */
const UNAWAITED = new Proxy({}, { getOwnPropertyDescriptor: refuseUnawaited, ownKeys: refuseUnawaited });

export function searchJmesPath(link: Link, expression: string, caller: Caller): unknown {
  const subject = readSubject(link, 'jmesPath', caller);
  return query(subject, 'JMESPath', expression, (data) => evaluateJmesPath(expression, data));
}

export function searchJsonPath(link: Link, expression: string, caller: Caller): unknown {
  const subject = readSubject(link, 'jsonPath', caller);
  const { JSONPathEnvironment } = loadLate(() => require('json-p3')) as typeof import('json-p3');
  const environment = new JSONPathEnvironment({ maxRecursionDepth: DEEPEST + 2 });
  return query(subject, 'JSONPath', expression, (data) => {
    // The library compares only JSON, so it gets a `Date` as text. Each result is then read from the same place here.
    // `..` passes through every value, so it does not mean to look into a promise that it meets.
    const guardsPromises = !expression.includes('..');
    const json = copyAsData(data, new Map(), (leaf) =>
      guardsPromises && isPromise(leaf) ? UNAWAITED : readScalar(leaf),
    );
    const places = environment.query(expression, json as never).locations();
    return places.map((keys) => keys.reduce((parent, key) => (parent as Record<string, unknown>)[key], data));
  });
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

function query(subject: unknown, language: string, expression: string, run: (data: unknown) => unknown): unknown {
  const originals: Originals = new Map();
  const data = copyAsData(subject, originals);
  try {
    return restore(run(data), originals);
  } catch (cause) {
    throw new UnprivateError(`Cannot evaluate the ${language} expression ${print(expression)}.`, {
      hint: (cause as Error).message,
      cause,
    });
  }
}

function readSubject(link: Link, method: string, caller: Caller): unknown {
  const subject = link.require(caller);
  if (isThenable(subject)) refusePromise(link, method);
  if (typeof subject !== 'string') return subject;
  try {
    return JSON.parse(subject);
  } catch (cause) {
    throw new UnprivateError(`${link.path} is a string, but not JSON.`, { hint: (cause as Error).message, cause });
  }
}
