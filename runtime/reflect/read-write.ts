import { UnprivateError } from '../errors.js';
import { createMemberSymbol, publishSymbol } from './_internals/create-member-symbol.js';
import { readSymbol, type MemberSymbol } from './_internals/member-symbol.js';
import { hasSlot, resolveMethod } from './_internals/stubs/stub-dispatch.js';
import { nameTarget, lookupFor, type Lookup } from './lookup.js';
import { findDescriptor, label, listChain, type KeyedMember, type Member } from './member.js';

/** The class that stores a static member. A subclass inherits one, but a write there would only hide it. */
export function findStaticOwner({ type }: Lookup, member: KeyedMember): object {
  if (member.hashPrivate) return member.level!.transformed!.record.statics;
  const owner = member.kind === 'field' && listChain(type!).find((link) => Object.hasOwn(link, member.key));
  return owner || (member.kind === 'field' && member.level?.type) || type!;
}

/** The symbol of a member. `instance` is where it goes if the member belongs to no class. */
export function findMemberSymbol(member: KeyedMember, instance?: object): MemberSymbol {
  const { level } = member;
  const statics = member.hashPrivate || member.kind === 'field' ? level?.transformed?.record.statics : undefined;
  return createMemberSymbol(member, (member.static ? (statics ?? level?.type) : level?.prototype) ?? instance!);
}

export function readMember(member: KeyedMember, self: object): unknown {
  if (!member.hashPrivate) return Reflect.get(self, member.key);
  checkSlot(member, self);
  const read = member.access?.[0];
  if (!read) {
    throw new UnprivateError(`${label(member)} is a setter with no getter, so it cannot be read.`, {
      hint: 'Read the field that it writes.',
    });
  }
  if (member.auto) return readSymbol(findMemberSymbol(member), self);
  return member.kind === 'method' ? resolveMethod(member, self, read(self)) : read(self);
}

export function writeMember(member: KeyedMember, self: object, value: unknown): void {
  checkWritable(member);
  if (member.hashPrivate) checkSlot(member, self);
  if (member.hashPrivate && member.kind !== 'method') return member.access![1]!(self, value);
  const key = member.hashPrivate ? publishSymbol(findMemberSymbol(member)) : member.key;
  const isNewMethod = member.kind === 'method' && !Object.hasOwn(self, key);
  if (!isNewMethod && Reflect.set(self, key, value)) return;
  const existing = findDescriptor(self, key);
  if (!isNewMethod && existing && !('value' in existing)) throw createGetterError(member);
  const fresh = Object.hasOwn(self, key) ? {} : { writable: true, configurable: true, enumerable: !isNewMethod };
  if (Reflect.defineProperty(self, key, { ...fresh, value })) return;
  const { cause, hint } = explainLocked(self, key);
  throw new UnprivateError(`${label(member)} cannot be written: ${cause}.`, {
    hint: `${hint}Set it on the class, Reflect.on(Class).setProperty(...), for an instance whose constructor has not run.`,
  });
}

/** Why a property cannot be defined. The hint is empty, or a line that ends in a line break. */
export function explainLocked(target: object, key: string | symbol): { cause: string; hint: string } {
  if (Object.isFrozen(target)) return { cause: 'the object that has it is frozen', hint: '' };
  if (!Object.hasOwn(target, key)) return { cause: 'the object is sealed or not extensible', hint: '' };
  return {
    cause: 'it is a non-configurable property',
    hint: 'If MobX made it, call configure({ safeDescriptors: false }) in your test set-up, before any store is made.\n',
  };
}

export function checkWritable(member: Member): void {
  if (member.kind === 'accessor' && !member.set && !member.abstract) throw createGetterError(member);
}

export function checkSlot(member: Member, self: object): void {
  if (hasSlot(member, self)) return;
  const owner = member.level?.name;
  throw new UnprivateError(
    `This ${nameTarget(lookupFor(self))} has no ${member.name}: ${owner} did not construct it.`,
    {
      hint: `A Proxy, a copy or Object.create() has no #members. Use the object itself, or Reflect.on(${owner}).getInstance().`,
    },
  );
}

function createGetterError(member: Member): UnprivateError {
  return new UnprivateError(`${label(member)} is a getter with no setter, so it cannot be written.`, {
    hint: `Set the field that it reads, or replace it: stub("${member.name}", () => value).`,
  });
}
