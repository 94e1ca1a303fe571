/** The members that a class has only in its types. */
import type { MergedMemberData } from '../../class-description.js';
import { findMember } from './find-member.js';
import type { Lookup } from './lookup.js';
import type { KeyedMember } from './member.js';

/** A member that has no trace in the class at run time, and that a mock can have all the same. */
export function findErasedMember(lookup: Lookup, name: PropertyKey): KeyedMember | undefined {
  if (typeof name !== 'symbol') return listMergedMembers(lookup).find(({ key }) => key === String(name));
  const merged = listMergedMembers(lookup).find(({ key }) => key === name);
  if (merged || findMember({ ...lookup, instance: undefined }, name)) return merged;
  // The key of an abstract method is not known if it is imported, so any symbol may be that key.
  const members = lookup.levels.flatMap((level) => level.transformed?.members ?? []);
  const unknown = members.find(({ key, abstract, kind }) => key === undefined && abstract && kind === 'method');
  return unknown && { key: name, name: `[${name.description}]`, computed: 1, kind: 'method', level: unknown.level };
}

/** What interfaces of the same name add to the classes, unless a class has it too. */
export function listMergedMembers(lookup: Lookup): (KeyedMember & MergedMemberData)[] {
  const merged = lookup.levels.flatMap((level) =>
    (level.transformed?.data.merged ?? []).map((data) => {
      const key = data.wellKnown ? (Reflect.get(Symbol, data.wellKnown) as symbol | undefined) : data.name;
      return { ...data, key: key!, level };
    }),
  );
  const isInClass = (key: string | symbol): boolean => findMember({ ...lookup, instance: undefined }, key)?.key === key;
  return merged.filter(({ key }) => key !== undefined && !isInClass(key));
}
