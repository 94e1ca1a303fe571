import { loadLate } from '../load-late.js';
import type { Mock } from './_internals/mock.js';
import type { CallCount } from './call-count.js';
import type { ArgumentsOf, ExpectationStart, MockMemberName, OwnArguments, OwnExpectation } from './types.js';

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
 * expects(notify, once()).with('hello'); // the mock of a function type
 */
export function expects<T extends object>(mock: T, count: CallCount): ExpectationStart<T> & OwnExpectation<T> {
  return findMock(mock, 'expects').expect(count, expects) as ExpectationStart<T> & OwnExpectation<T>;
}

/** Fails if an expectation of a mock is not met, or if a call broke one, even though that error was caught. */
export function verify(mock: object, ...others: object[]): void {
  for (const object of [mock, ...others]) findMock(object, 'verify').verify();
}

/**
 * Makes members of a mock read as `undefined`, for code that tells what an object is by looking for one. The type need
 * not have them. Returns the mock.
 * @example
 * of(hideMembers(createMock<User>(), 'schedule')); // RxJS takes an object with `schedule` for a scheduler
 */
export function hideMembers<T extends object>(mock: T, ...names: (keyof T | (string & {}) | symbol)[]): T {
  const found = findMock(mock, 'hideMembers');
  for (const name of names) found.hide(name);
  return mock;
}

/** The arguments of each call so far to the mock of a function type. */
export function callsTo<T extends (...args: any[]) => unknown>(mock: T): OwnArguments<T>[];
/** The arguments of each call so far to a method of a mock, expected or not. */
export function callsTo<T extends object, K extends MockMemberName<T>>(mock: T, name: K): ArgumentsOf<T, K>[];
export function callsTo(mock: object, name?: PropertyKey): unknown[][] {
  return findMock(mock, 'callsTo').listCalls(name);
}
