import { loadLate } from '../load-late.js';
import type { MemberName } from '../reflect/member-types.js';
import type { Mock } from './_internals/mock.js';
import type { CallCount } from './call-count.js';
import type { ArgumentsOf, ExpectationStart } from './types.js';

let mocks: typeof import('./_internals/mock.js') | undefined;

function findMock(object: unknown, caller: string): Mock {
  return (mocks ??= loadLate(() => require('./_internals/mock.js')) as NonNullable<typeof mocks>).findMock(
    object,
    caller,
  );
}

/**
 * Starts an expectation. It is checked by `verify()` and at the end of the test, where it also ends.
 * @example
 * expects(vehicle, once()).method('getMake').willReturn('Volvo');
 */
export function expects<T extends object>(mock: T, count: CallCount): ExpectationStart<T> {
  return findMock(mock, 'expects').expect(count, expects) as ExpectationStart<T>;
}

/** Fails if an expectation of a mock is not met, or if a call broke one, even though that error was caught. */
export function verify(mock: object, ...others: object[]): void {
  for (const object of [mock, ...others]) findMock(object, 'verify').verify();
}

/** The arguments of each call so far to a method of a mock, expected or not. */
export function callsTo<T extends object, K extends MemberName<T>>(mock: T, name: K): ArgumentsOf<T, K>[] {
  return findMock(mock, 'callsTo').listCalls(name) as ArgumentsOf<T, K>[];
}
