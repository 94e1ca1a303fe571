import { bypassStubs, hasSlot } from './_internals/stubs/stub-dispatch.js';
import { listClassChain } from './class-chain.js';
import { listMembers } from './find-member.js';
import type { Lookup } from './lookup.js';
import { hasKey, hasStorage, type KeyedMember, type ChainClass } from './member.js';
import { readMember } from './read-write.js';

/** A `#field`, or the storage of an `accessor` field: state that is in no property of the object. */
export interface PrivateSlot {
  /** Unique in the object: `#x`, or `Parent.#x` where a subclass declares that name too. */
  readonly name: string;
  readonly value: unknown;
}

/** The `#fields` and `accessor` fields of an object, base class first. Empty for any other object. */
export function readPrivateSlots(object: object): PrivateSlot[] {
  const levels = listClassChain(Object.getPrototypeOf(object) as object | null);
  const members = levels.map(listPrivateSlots);
  const names = nameUniquely(members.flat());
  return members
    .reverse()
    .flat()
    .flatMap((member) => {
      try {
        const read = (): unknown =>
          member.hashPrivate ? member.access?.[0]?.(object) : Reflect.get(member.level!.prototype, member.key, object);
        return { name: names.get(member)!, value: bypassStubs(member, read) };
      } catch {
        // A Proxy or a copy inherits from the class, but has none of its slots.
        return [];
      }
    });
}

export function hasPrivateSlots(levels: readonly ChainClass[]): boolean {
  return levels.some((level) => listPrivateSlots(level).length > 0);
}

function listPrivateSlots({ transformed }: ChainClass): KeyedMember[] {
  return (transformed?.members.filter(hasKey) ?? []).filter(
    (member) => !member.static && !member.abstract && (member.hashPrivate ? hasStorage(member) : member.auto),
  );
}

/** A plain object of all the fields that a lookup finds. */
export function takeSnapshot(
  lookup: Lookup,
  receiverFor: (member: KeyedMember) => object,
): Record<string | symbol, unknown> {
  const members = listMembers(lookup).filter((member) => {
    if (!hasStorage(member)) return false;
    if (member.hashPrivate) return hasSlot(member, receiverFor(member));
    // An undeclared property counts only if it is enumerable.
    const declared = member.level?.transformed?.byKey.has(member.key);
    return declared || Object.prototype.propertyIsEnumerable.call(receiverFor(member), member.key);
  });
  const names = nameUniquely(members);
  return Object.fromEntries(
    members.map((member) => [
      member.hashPrivate ? names.get(member) : member.key,
      readMember(member, receiverFor(member)),
    ]),
  ) as Record<string | symbol, unknown>;
}

/** Members come nearest first, and the nearest keeps the plain name. */
function nameUniquely(members: readonly KeyedMember[]): Map<KeyedMember, string> {
  const taken = new Set<string>();
  // A mixin that is applied many times goes on from the last name that it got.
  const latest = new Map<string, string>();
  const choose = ({ name, level }: KeyedMember): string => {
    const qualified = `${level?.name}.${name}`;
    let unique = latest.get(qualified) ?? name;
    while (taken.has(unique)) unique = `${level?.name}.${unique}`;
    taken.add(unique);
    latest.set(qualified, unique);
    return unique;
  };
  return new Map(members.map((member) => [member, choose(member)]));
}
