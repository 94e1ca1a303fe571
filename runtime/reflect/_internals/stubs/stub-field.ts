import { UnprivateError } from '../../../errors.js';
import { label, type KeyedMember } from '../../member.js';
import { readMember, writeMember } from '../../read-write.js';
import type { Stub } from '../../types.js';
import { createStub, readFake, type GivenFake } from './create-stub.js';
import { hasSlot, interceptField } from './stub-dispatch.js';
import { createStubFunction, findBinding, isAsyncFunction, isStubFunction, skipRestored } from './stub-function.js';

/**
 * Stubs a field that is declared with a function, for a whole class. Each instance that is made while the stub lasts
 * gets a stub function, and gets its own function back afterwards.
 * @param existing - The instance that the reflector has already made, which gets the stub too.
 */
export function stubFieldOfClass(member: KeyedMember, prototype: object, fake: GivenFake, existing?: object): Stub {
  if (!member.callable) throw createFieldError(member);
  const named = { label: label(member), name: member.name };
  const [syncFake, asyncFake] = [readFake(fake, named), readFake(fake, named, true)];
  return createStub(named.label, (state) => {
    const instances: object[] = [];
    const replace = (self: object, original: Function): Function => {
      if (!Object.prototype.isPrototypeOf.call(prototype, self)) return original;
      instances.push(self);
      const chosen = isAsyncFunction(original) ? asyncFake : syncFake;
      return createStubFunction(state, chosen, () => original, findBinding(member, original, self));
    };
    const current = existing && readMember(member, existing);
    if (typeof current === 'function') writeMember(member, existing!, replace(existing!, current));
    const stop = interceptField(member, replace);
    return () => {
      stop();
      for (const self of instances.splice(0)) restoreField(member, self);
    };
  });
}

/** A stub function that cannot be taken out, as from a frozen instance, passes its calls on to the original. */
function restoreField(member: KeyedMember, self: object): void {
  const own = Object.getOwnPropertyDescriptor(self, member.key);
  const current: unknown = member.hashPrivate ? hasSlot(member, self) && readMember(member, self) : own?.value;
  if (!isStubFunction(current)) return;
  if (member.hashPrivate) writeMember(member, self, skipRestored(current));
  else Reflect.defineProperty(self, member.key, { value: skipRestored(current) });
}

export function createFieldError(member: KeyedMember): UnprivateError {
  return new UnprivateError(`${label(member)} is a field, not a method or an accessor.`, {
    hint:
      `Use setProperty("${member.name}", value). A field that holds a function can be stubbed on one instance, ` +
      'and on the class if it is declared with an arrow function or a function expression.',
  });
}
