/** Chooses how a member is stubbed: as a method, as an accessor, or as a variable that holds a function. */
import { UnprivateError } from '../../../errors.js';
import { isUsedByRunner } from '../../calls/ownership.js';
import { findDescriptor, label, type KeyedMember } from '../../member.js';
import { readMember, writeMember } from '../../read-write.js';
import { replaceMember } from '../../replace-member.js';
import type { Stub } from '../../types.js';
import { createStub, readFake, type GivenFake, type StubState } from './create-stub.js';
import { findReExported, readWithoutCaching, suppliesFunction } from './getter-functions.js';
import { through, type Replacement } from './replace-property.js';
import { createFieldError } from './stub-field.js';
import { createStubFunction, findBinding, isAsyncFunction } from './stub-function.js';
import { stubVariable } from './stub-variable.js';

/**
 * Stubs a member, or spies on it if there is no `fake`.
 * @param target - An instance, a prototype, or for a static member a class.
 */
export function stubMember(member: KeyedMember, target: object, fake: GivenFake, isPrototype: boolean): Stub {
  if (member.kind === 'field' && typeof readMember(member, target) !== 'function') throw createFieldError(member);
  if (member.kind === 'field' && member.hashPrivate) {
    const read = (): unknown => readMember(member, target);
    const write = (value: unknown): void => writeMember(member, target, value);
    return stubVariable(
      { label: label(member), name: member.name, read, write },
      fake,
      findBinding(member, read(), target),
    );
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
  const checked = readFake(
    fake,
    { label: label(member), name: member.name },
    member.async === 1 || isAsyncFunction(current),
  );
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
      get(this: object | undefined): unknown {
        const self = this ?? target;
        const replaced = readWithoutCaching(below(), self, member.key);
        if (typeof replaced !== 'function' || state.isRestored) return replaced;
        if (made.get(self)?.replaced !== replaced) {
          const stub = createStubFunction(state, fake, () => replaced, findBinding(member, replaced, self));
          made.set(self, { replaced, stub });
        }
        return made.get(self)!.stub;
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
  return (below) => {
    const read = state.createApplyTrap(fakes.get, () => below()?.get ?? (() => below()?.value));
    const write = state.createApplyTrap(fakes.set, () => below()?.set);
    function get(this: unknown): unknown {
      return read(undefined, this, []);
    }
    function set(this: unknown, value: unknown): void {
      write(undefined, this, [value]);
    }
    return { get: member.get && get, set: member.set && set };
  };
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
