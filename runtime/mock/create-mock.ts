import { loadLate } from '../load-late.js';
import type { AnyOverload, MemberName } from '../reflect/member-types.js';
import type { StaleHint } from '../reflect/type-helpers.js';
import type { Class } from '../reflect/types.js';
import type { DeepOverrides, InterfaceOverrides, OverloadOverrides, Overrides } from './types.js';

let factory: typeof import('./_internals/make-mock.js') | undefined;
const load = (): NonNullable<typeof factory> => (factory ??= loadLate(() => require('./_internals/make-mock.js')));

/**
 * Makes an instance of a class, concrete or abstract, without its constructor. Every method is a recording stub.
 * @param overrides - Values for fields and accessors, and implementations for methods.
 * @example
 * const vehicle = createMock(Vehicle, { getMake: () => 'Volvo' });
 */
export function createMock<T extends object, K extends MemberName<T, unknown, StaleHint> = keyof T>(
  type: Class<T>,
  overrides?: Overrides<T, K>,
): T;
/**
 * Makes a mock of an interface or a function type. Any property that is not overridden is a mock too: it can be
 * called, and has members of its own.
 * @example
 * const logger = createMock<Logger>({ level: 'debug' });
 */
export function createMock<T extends object = any>(overrides?: Partial<T> & { prototype?: undefined }): T;
/** Makes a mock for a dependency injection token, as in NestJS's `useMocker(createMock)`. */
export function createMock(token?: string | symbol | Function): any;
/** Makes a mock of a class, with overrides that implement one overload of a method. */
export function createMock<T extends object, K extends MemberName<T, unknown, StaleHint> = keyof T>(
  type: Class<T>,
  overrides: OverloadOverrides<T, K>,
): T;
/**
 * Makes a mock of a function type, with a function that answers its calls.
 * @example
 * const fetcher = createMock<Fetcher>(async () => 'body', { retries: 3 });
 */
export function createMock<T extends (...args: any[]) => unknown>(
  implementation: AnyOverload<T>,
  overrides?: InterfaceOverrides<T>,
): T;
/** Makes a mock of an interface, with overrides that implement one overload of a method. */
export function createMock<T extends object = any>(overrides?: InterfaceOverrides<T> & { prototype?: undefined }): T;
export function createMock(...args: unknown[]): object {
  return load().makeMock('plain', args);
}

/**
 * Like `createMock(Class)`, but a call of a method that has no override, expectation or answer throws, and fails the
 * test even if the error is caught.
 * @example
 * const vehicle = createStrictMock(Vehicle, { getMake: () => 'Volvo' });
 */
export function createStrictMock<T extends object, K extends MemberName<T, unknown, StaleHint> = keyof T>(
  type: Class<T>,
  overrides?: Overrides<T, K>,
): T;
/** Makes a strict mock of an interface or a function type. Its nested members are strict too. */
export function createStrictMock<T extends object = any>(overrides?: Partial<T> & { prototype?: undefined }): T;
/** Makes a strict mock for a dependency injection token, as in NestJS's `useMocker(createStrictMock)`. */
export function createStrictMock(token?: string | symbol | Function): any;
/** Makes a strict mock of a class, with overrides that implement one overload of a method. */
export function createStrictMock<T extends object, K extends MemberName<T, unknown, StaleHint> = keyof T>(
  type: Class<T>,
  overrides: OverloadOverrides<T, K>,
): T;
/** Makes a strict mock of an interface, with overrides that implement one overload of a method. */
export function createStrictMock<T extends object = any>(
  overrides?: InterfaceOverrides<T> & { prototype?: undefined },
): T;
export function createStrictMock(...args: unknown[]): object {
  return load().makeMock('strict', args);
}

/**
 * Makes a mock of an interface in which a plain object among the overrides becomes a deep mock too, and a call that
 * has no answer returns one: the same one for equal arguments.
 * @example
 * const db = createDeepMock<Database>({ user: { count: async () => 2 } });
 * expects(db.table('orders'), once()).method('clear');
 */
export function createDeepMock<T extends object = any>(overrides?: DeepOverrides<T>): T;
export function createDeepMock(...args: unknown[]): object {
  return load().makeMock('deep', args);
}

/**
 * Makes an instance of a class without its constructor, in which only the named members are replaced.
 * @param overrides - Values for fields and accessors, and implementations for methods, which count as named.
 * @example
 * const vehicle = createPartialMock(Vehicle, ['getMake', '#price']);
 */
export function createPartialMock<T extends object, K extends MemberName<T, unknown, StaleHint> = keyof T>(
  type: Class<T>,
  names: readonly MemberName<T, unknown, StaleHint>[],
  overrides?: Overrides<T, K>,
): T;
/** Makes a partial mock, with overrides that implement one overload of a method. */
export function createPartialMock<T extends object, K extends MemberName<T, unknown, StaleHint> = keyof T>(
  type: Class<T>,
  names: readonly MemberName<T, unknown, StaleHint>[],
  overrides?: OverloadOverrides<T, K>,
): T;
export function createPartialMock(type: unknown, names: unknown, overrides?: unknown): object {
  return load().makePartialMock(type, names, overrides);
}
