/** Which names the mock of an interface answers to. It has no list of members, so it goes by what others ask for. */
import { isProbe } from './default-answer.js';

/** Printers, comparers and other mock libraries ask for these. Unlike a class, an interface does not tell whether it has them. */
const LIBRARY_PROBES: readonly PropertyKey[] = [
  'toJSON',
  'nodeType',
  '_isMockFunction',
  '_isMockObject',
  'isSinonProxy',
];

/** The members of a Sinon spy. As nested mocks they would be truthy, and `assert(mock.send.calledOnce)` would pass. */
const SINON_MEMBERS = /^(sinon|callCount|getCalls?|(not|never|always)Called\w*|called([A-Z]\w*)?)$/;

/** Functions inherit these, yet an interface may declare them. They are mocked, and by default do what they would do. */
export const FUNCTION_METHODS: readonly PropertyKey[] = ['call', 'apply', 'bind'];

/** The other inherited names that are members of a mock, unless it has them as own properties. */
export const INHERITED_MEMBERS: readonly PropertyKey[] = ['toString', 'name', 'length', 'arguments', 'caller'];

/** The methods that act on the whole mock, and whether each removes implementations. */
export const CLEARING_METHODS = new Map<PropertyKey, boolean>([
  ['mockClear', false],
  ['mockReset', true],
  ['mockRestore', true],
]);

/**
 * Whether reading this name makes a nested mock.
 * @param target - What has the properties of the mock.
 * @param path - `mock.order`.
 */
export function isMemberName(target: object, key: string | symbol, path: string): boolean {
  if (typeof key === 'symbol' || Object.hasOwn(target, key)) return false;
  if (FUNCTION_METHODS.includes(key) || INHERITED_MEMBERS.includes(key)) return true;
  if (key in target || isProbe(key) || LIBRARY_PROBES.includes(key) || CLEARING_METHODS.has(key)) return false;
  // Jest takes a value that has `calls.all` for a Jasmine spy.
  const isJasmineProbe = key === 'all' && path.endsWith('.calls');
  return typeof target !== 'function' || !(key === 'prototype' || isJasmineProbe || SINON_MEMBERS.test(key));
}
