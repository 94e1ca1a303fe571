import { inspect } from 'node:util';
import { isMockFunction } from '../../reflect/calls/mock-function-api.js';
import { findDescriptor } from '../../reflect/member.js';
import { readOpaqueLabel } from '../opaque-objects.js';
import { Constraint, isConstraint } from './constraint-class.js';

interface JestMatcher {
  readonly sample?: unknown;
  asymmetricMatch(actual: unknown): unknown;
  toAsymmetricMatcher?(): string;
}

interface SinonMatcher {
  readonly message: string;
  test(actual: unknown): unknown;
}

interface Bun {
  readonly main: string;
  inspect(value: unknown): string;
  jest(file: string): { expect(actual: unknown): { toEqual(expected: unknown): void } };
}

const { Bun: bun } = globalThis as { Bun?: Bun };

/**
 * The constraint that an expected value stands for, if it is one of ours or a matcher of Jest, Vitest, Bun or Sinon.
 * A method counts only if it is a real property, since another library's mock may be a proxy that answers to any name.
 */
export function findMatcher(value: unknown): Constraint | undefined {
  if (typeof value !== 'object' || value === null || readOpaqueLabel(value) !== undefined) return undefined;
  if (isConstraint(value)) return value;
  if (isJestMatcher(value)) return fromJest(value);
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === Array.prototype || prototype === null) return undefined;
  if (isSinonMatcher(value, prototype))
    return new Constraint(`matches ${value.message}`, (x) => value.test(x) as boolean);
  const isBunMatcher = bun && /^Expect[A-Z]/.test(String(readOwn(prototype, Symbol.toStringTag)));
  return isBunMatcher ? fromBun(value, bun) : undefined;
}

function readOwn(object: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

function isJestMatcher(value: object): value is JestMatcher {
  const method: unknown = 'asymmetricMatch' in value && findDescriptor(value, 'asymmetricMatch')?.value;
  return typeof method === 'function' && !isMockFunction(method);
}

function isSinonMatcher(value: object, prototype: object): value is SinonMatcher {
  return (
    Object.hasOwn(prototype, 'or') &&
    Object.keys(prototype).sort().join() === 'and,or,toString' &&
    typeof readOwn(value, 'test') === 'function' &&
    typeof readOwn(value, 'message') === 'string'
  );
}

function fromJest(matcher: JestMatcher): Constraint {
  const describe = (): string => {
    const name = matcher.toString === Object.prototype.toString ? 'an asymmetric matcher' : String(matcher);
    const sample = 'sample' in matcher ? ` ${inspect(matcher.sample, { breakLength: Infinity })}` : '';
    return `matches ${matcher.toAsymmetricMatcher?.() ?? name + sample}`;
  };
  return new Constraint(describe, (actual) => matcher.asymmetricMatch(actual) as boolean);
}

/** Bun's matchers are native objects with no method to call. Only its `expect` can apply them. */
function fromBun(matcher: object, bun: Bun): Constraint {
  const matches = (actual: unknown): boolean => {
    const expectation = bun.jest(bun.main).expect(actual);
    try {
      expectation.toEqual(matcher);
      return true;
    } catch (error) {
      if (String((error as Error | undefined)?.message).includes('toEqual')) return false;
      throw error;
    }
  };
  return new Constraint(() => `matches ${bun.inspect(matcher).replace(/\s+/g, ' ')}`, matches);
}
