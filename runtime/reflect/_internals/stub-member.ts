/** Chooses how a member is stubbed: as a method, as an accessor, or as a field of instances that do not exist yet. */
import { UnprivateError } from '../../errors.js';
import type { Stub } from '../types.js';
import { readMember, writeMember } from './access.js';
import { answerWith } from './call-log.js';
import { findReExported, readWithoutCaching, suppliesFunction } from './getter-functions.js';
import { findDescriptor, label, type KeyedMember } from './member.js';
import { isUsedByRunner } from './ownership.js';
import { replaceMember } from './replace-member.js';
import { through, type Replacement } from './replace-property.js';
import { hasSlot, interceptField } from './stub-dispatch.js';
import { createStubFunction, findOriginal, isAsyncFunction, isStubFunction, skipRestored } from './stub-function.js';
import { stubVariable } from './stub-variable.js';
import { createStub, readFake, type GivenFake, type StubState } from './stubs.js';

/**
 * Stubs a member, or spies on it if there is no `fake`.
 * @param target - An instance, a prototype, or for a static member a class.
 */
export function stubMember(member: KeyedMember, target: object, fake: GivenFake, isPrototype: boolean): Stub {
  if (member.kind === 'field' && isPrototype) return stubFieldOfClass(member, target, fake);
  if (member.kind === 'field' && typeof readMember(member, target) !== 'function') throw createFieldError(member);
  if (member.kind === 'field' && member.hidden) {
    const read = (): unknown => readMember(member, target);
    const write = (value: unknown): void => writeMember(member, target, value);
    return stubVariable({ ...nameOf(member), read, write }, fake, findBinding(member, read(), target));
  }
  // The getter of an instance runs on that instance. For a class it runs on an object that is thrown away.
  const sample = isPrototype ? (Object.create(target) as object) : target;
  if (member.kind === 'accessor' && (typeof fake?.value === 'object' || !suppliesFunction(member, sample))) {
    return stubProperty(member, target, (state) => replaceAccessor(state, member, fake));
  }
  const source = findReExported(target, member.key);
  if (source) return stubMember({ ...member, kind: 'method', key: source.key }, source.target, fake, false);

  // Reading it first matters for a decorator that binds: it does so only while the instance has no such property.
  const descriptor = findDescriptor(target, member.key);
  const current: unknown = isPrototype ? descriptor?.value : readWithoutCaching(descriptor, target, member.key);
  const checked = readFake(fake, nameOf(member), member.async === 1 || isAsyncFunction(current));
  return stubProperty(member, target, (state) => replaceMethod(state, member, checked, target));
}

function stubProperty(member: KeyedMember, target: object, build: (state: StubState) => Replacement): Stub {
  return createStub(label(member), (state) => {
    state.letsRunnerThrough = isUsedByRunner(target);
    return replaceMember(member, target, build(state));
  });
}

function replaceMethod(state: StubState, member: KeyedMember, fake: Function | undefined, target: object): Replacement {
  return (below) => {
    const { get, set, value } = below() ?? {};
    if (!get) {
      const findReplaced = (self: unknown): unknown => through.get(below(), self ?? target);
      return {
        value: createStubFunction(state, fake, findReplaced, findBinding(member, value, target)),
        writable: true,
      };
    }
    // The getter may give each object a function of its own, and each of those gets its own stub function.
    const made = new WeakMap<object, { replaced: unknown; stub: Function }>();
    return {
      get(this: object): unknown {
        const replaced = readWithoutCaching(below(), this, member.key);
        if (typeof replaced !== 'function' || state.isRestored) return replaced;
        if (made.get(this)?.replaced !== replaced) {
          const stub = createStubFunction(state, fake, () => replaced, findBinding(member, replaced, this));
          made.set(this, { replaced, stub });
        }
        return made.get(this)!.stub;
      },
      set:
        set &&
        function (this: unknown, next: unknown): void {
          through.set(below(), this, next);
        },
    };
  };
}

/** Without a fake for one half of an accessor, that half is only watched. */
function replaceAccessor(state: StubState, member: KeyedMember, fake: GivenFake): Replacement {
  const fakes = fake ? readAccessorFakes(member, fake.value) : {};
  const [get, set] = [fakes.get, fakes.set].map((half) => half && answerWith(half));
  return (below) => ({
    get:
      member.get &&
      function (this: unknown): unknown {
        return state.intercept(this, [], get, () => through.get(below(), this));
      },
    set:
      member.set &&
      function (this: unknown, value: unknown): void {
        state.intercept(this, [value], set, () => through.set(below(), this, value));
      },
  });
}

function readAccessorFakes(member: KeyedMember, fake: unknown): { get?: Function; set?: Function } {
  const doNothing = (): void => {};
  if (fake === undefined) return { get: doNothing, set: doNothing };
  if (typeof fake === 'function') return member.get ? { get: fake, set: doNothing } : { set: fake };
  const { get, set } = Object(fake) as { get?: Function; set?: Function };
  const halves = [get, set].filter((half) => half !== undefined);
  if (halves.length > 0 && halves.every((half) => typeof half === 'function')) return { get, set };
  throw new UnprivateError(`The fake for ${label(member)} must be a function, or { get, set }.`, {
    hint: `To give a fixed result, wrap it: stub("${member.name}", () => value).`,
  });
}

/** Each instance that is made while the stub lasts gets a stub function, and gets its own function back afterwards. */
function stubFieldOfClass(member: KeyedMember, prototype: object, fake: GivenFake): Stub {
  if (!member.callable) throw createFieldError(member);
  const checkFake = (original?: Function): Function | undefined =>
    readFake(fake, nameOf(member), isAsyncFunction(original));
  checkFake();
  return createStub(label(member), (state) => {
    const instances: object[] = [];
    const stop = interceptField(member, (self, original) => {
      if (!Object.prototype.isPrototypeOf.call(prototype, self)) return original;
      instances.push(self);
      return createStubFunction(state, checkFake(original), () => original, findBinding(member, original, self));
    });
    return () => {
      stop();
      for (const self of instances.splice(0)) restoreField(member, self);
    };
  });
}

/** A stub function that cannot be taken out, as from a frozen instance, passes its calls on to the original. */
function restoreField(member: KeyedMember, self: object): void {
  const own = Object.getOwnPropertyDescriptor(self, member.key);
  const current: unknown = member.hidden ? hasSlot(member, self) && readMember(member, self) : own?.value;
  if (!isStubFunction(current)) return;
  if (member.hidden) writeMember(member, self, skipRestored(current));
  else Reflect.defineProperty(self, member.key, { value: skipRestored(current) });
}

/** A bound method and an arrow function ignore the `this` of a call, so their fake gets the instance too. */
function findBinding(member: KeyedMember, replaced: unknown, self: object): object | undefined {
  const original = findOriginal(replaced);
  if (typeof original !== 'function' || Object.hasOwn(original, 'prototype') || !member.level?.type) return undefined;
  return member.callable || String(original.name).startsWith('bound ') ? self : undefined;
}

function nameOf(member: KeyedMember): { label: string; name: string } {
  return { label: label(member), name: member.name };
}

function createFieldError(member: KeyedMember): UnprivateError {
  return new UnprivateError(`${label(member)} is a field, not a method or an accessor.`, {
    hint:
      `Use setProperty("${member.name}", value). A field that holds a function can be stubbed on one instance, ` +
      'and on the class if it is declared with an arrow function or a function expression.',
  });
}
