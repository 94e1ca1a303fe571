import { answerWith, attachCallLog, findCallLog } from '../../calls/call-log.js';
import { isMockFunction, MOCK_FUNCTION_API } from '../../calls/mock-function-api.js';
import { isClass, type KeyedMember } from '../../member.js';
import type { StubState } from './create-stub.js';
import { copyMetadata } from './metadata.js';

/** Finds the function that a stub replaces, which may be an earlier stub. */
type FindReplaced = (self: unknown) => unknown;

export interface StubFunctionOptions {
  /** Wraps what handles a call, and what handles `new`. */
  wrapTrap?<Args extends unknown[], Result>(trap: (...args: Args) => Result): (...args: Args) => Result;
  /** Whether a static method gets the real class as `this`. A Proxy lacks the static `#members`. */
  callsStaticsOnOriginal?: boolean;
}

const stubFunctions = new WeakMap<object, { state: StubState; original: unknown; findReplaced: FindReplaced }>();

/**
 * Makes the function that takes the place of another. It is a Proxy of the original, so it has the same name, length
 * and properties.
 * @param boundTo - The `this` of every call, if the original is bound.
 */
export function createStubFunction(
  state: StubState,
  fake: Function | undefined,
  findReplaced: FindReplaced,
  boundTo?: object,
  options: StubFunctionOptions = {},
): Function {
  const original = findOriginal(findReplaced(boundTo));
  const { wrapTrap = (trap) => trap, callsStaticsOnOriginal = false } = options;
  // Another mock function is not proxied: its `mock` property would show its own calls, and cannot be hidden.
  const isProxied = typeof original === 'function' && (callsStaticsOnOriginal || !isMockFunction(original));
  const target = isProxied ? original : function stub() {};
  const callFake = fake && answerWith(fake);
  const isApi = (key: string | symbol): boolean => Object.hasOwn(MOCK_FUNCTION_API, key) && !(key in target);
  const statics = new Map<Function, Function>();

  const stub: Function = new Proxy(target, {
    apply: wrapTrap(state.createApplyTrap(fake, findReplaced, boundTo)),
    construct: wrapTrap((_target: Function, args: unknown[], newTarget: Function): object => {
      const construct = (type: unknown): object =>
        Reflect.construct(type as Function, args, newTarget === stub ? (type as Function) : newTarget) as object;
      const empty = Object.create(newTarget.prototype ?? Object.prototype) as object;
      const constructFake = isClass(fake) ? () => construct(fake) : callFake;
      const result = state.intercept(empty, args, constructFake, () => construct(findReplaced(undefined)));
      return Object(result) === result ? (result as object) : empty;
    }),
    get(_target, key, receiver) {
      if (isApi(key)) return Reflect.get(MOCK_FUNCTION_API, key, stub);
      const value: unknown = Reflect.get(target, key, receiver === stub ? target : receiver);
      // The text of a Proxy is "[native code]", and some libraries read parameter names from the text.
      if (value === Function.prototype.toString) return (value as Function).bind(target);
      if (!callsStaticsOnOriginal || !isStaticMethod(target, key, value)) return value;
      const apply = (method: Function, self: unknown, args: unknown[]): unknown =>
        Reflect.apply(method, self === stub ? target : self, args);
      if (!statics.has(value)) statics.set(value, new Proxy(value, { apply }));
      return statics.get(value);
    },
    set: (_target, key, value, receiver) => Reflect.set(target, key, value, receiver === stub ? target : receiver),
    has: (_target, key) => isApi(key) || key in target,
  });
  if (typeof original === 'function') copyMetadata(original, stub);
  stubFunctions.set(stub, { state, original, findReplaced });
  attachCallLog(stub, () => (state.isVisible ? undefined : findCallLog(findReplaced(boundTo))) ?? state.log);
  return stub;
}

/** A Proxy must give a frozen property as it is. */
function isStaticMethod(type: Function, key: string | symbol, value: unknown): value is Function {
  if (typeof value !== 'function' || isClass(value) || key in Function.prototype) return false;
  return Object.getOwnPropertyDescriptor(type, key)?.configurable !== false;
}

/** The function under all stubs. Any other value is returned as it is. */
export function findOriginal(value: unknown): unknown {
  return isStubFunction(value) ? stubFunctions.get(value)!.original : value;
}

export function isStubFunction(value: unknown): value is Function {
  return stubFunctions.has(value as object);
}

/** The first function, from `value` down, that is not a restored stub. */
export function skipRestored(value: unknown): unknown {
  const known = stubFunctions.get(value as object);
  return known?.state.isRestored ? skipRestored(known.findReplaced(undefined)) : value;
}

export function isAsyncFunction(value: unknown): boolean {
  return typeof value === 'function' && Reflect.get(value, Symbol.toStringTag) === 'AsyncFunction';
}

/** A bound method and an arrow function ignore the `this` of a call, so their fake gets the instance too. */
export function findBinding(member: KeyedMember, replaced: unknown, self: object): object | undefined {
  const original = findOriginal(replaced);
  if (typeof original !== 'function' || Object.hasOwn(original, 'prototype') || !member.level?.type) return undefined;
  return member.callable || String(original.name).startsWith('bound ') ? self : undefined;
}
