import { loadLate } from '../load-late.js';
import type { MemberName } from '../reflect/member-types.js';
import type { Class } from '../reflect/types.js';
import type { Overrides } from './types.js';

let factory: typeof import('./_internals/factory.js') | undefined;
const load = (): NonNullable<typeof factory> => (factory ??= loadLate(() => require('./_internals/factory.js')));

/**
 * Makes an instance of a class, concrete or abstract, without its constructor. Every method is a recording stub.
 * @param overrides - Values for fields and accessors, and implementations for methods.
 * @example
 * const vehicle = createMock(Vehicle, { getMake: () => 'Volvo' });
 */
export function createMock<T extends object, K extends MemberName<T> = keyof T>(
  type: Class<T>,
  overrides?: Overrides<T, K>,
): T;
/**
 * Makes a mock of an interface. Any property that is not overridden is a recording stub.
 * @example
 * const logger = createMock<Logger>({ level: 'debug' });
 */
export function createMock<T extends object = any>(overrides?: Partial<T> & { prototype?: undefined }): T;
export function createMock(...args: unknown[]): object {
  return load().makeMock(args);
}

/**
 * Makes an instance of a class without its constructor, in which only the named members are replaced.
 * @param overrides - Values for fields and accessors, and implementations for methods, which count as named.
 * @example
 * const vehicle = createPartialMock(Vehicle, ['getMake', '#price']);
 */
export function createPartialMock<T extends object, K extends MemberName<T> = keyof T>(
  type: Class<T>,
  names: readonly MemberName<T>[],
  overrides?: Overrides<T, K>,
): T;
export function createPartialMock(type: unknown, names: unknown, overrides?: unknown): object {
  return load().makePartialMock(type, names, overrides);
}
