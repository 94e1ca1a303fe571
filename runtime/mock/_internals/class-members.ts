import { listMergedMembers } from '../../reflect/erased-members.js';
import { listMembers } from '../../reflect/find-member.js';
import type { Lookup } from '../../reflect/lookup.js';
import { findDescriptor, hasStorage, type KeyedMember } from '../../reflect/member.js';

/** What a full mock replaces in a class. */
export interface ClassMembers {
  readonly members: readonly KeyedMember[];
  /** The fields to leave empty. They include those that a subclass declares again, whose initializers would run too. */
  readonly fields: readonly KeyedMember[];
}

const cache = new WeakMap<object, ClassMembers & { readonly keys: readonly unknown[] }>();

/** Listing the members costs more than the rest of a mock, so it is redone only if a prototype has changed its keys. */
export function listMockedMembers(lookup: Lookup): ClassMembers {
  const keys = ([] as unknown[]).concat(
    ...lookup.levels.map(({ prototype }) => [prototype, ...Reflect.ownKeys(prototype)]),
  );
  const known = cache.get(lookup.type!);
  if (known?.keys.length === keys.length && known.keys.every((key, index) => key === keys[index])) return known;
  const declared = lookup.levels.flatMap((level) =>
    level.transformed ? listMembers({ ...lookup, levels: [level] }) : [],
  );
  const listed = {
    keys,
    members: [
      ...listMembers(lookup).map((member) => resolveKind(lookup, member)),
      ...listMergedMembers(lookup).filter(({ kind, optional }) => kind === 'method' && !optional),
    ],
    fields: declared.filter(hasStorage).flatMap((field) => {
      if (field.auto || resolveKind(lookup, field).kind !== 'accessor') return field;
      // Even a literal must not be assigned to a field that has a setter behind it.
      return findDescriptor(lookup.type!.prototype, field.key)?.set ? { ...field, inert: undefined } : [];
    }),
  };
  cache.set(lookup.type!, listed);
  return listed;
}

/** A `declare` or `abstract` field may only give a type to a method or an accessor that another class has. */
export function resolveKind({ levels }: Lookup, member: KeyedMember): KeyedMember {
  if (member.kind !== 'field' || member.hashPrivate) return member;
  const level = levels.find(({ prototype }) => Object.hasOwn(prototype, member.key));
  const actual = level && Object.getOwnPropertyDescriptor(level.prototype, member.key);
  if (actual && !('value' in actual)) return { ...member, level, kind: 'accessor' };
  return typeof actual?.value === 'function' ? { ...member, level, kind: 'method' } : member;
}
