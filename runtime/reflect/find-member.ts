import type { Lookup } from './lookup.js';
import { hasKey, listChain, SYMBOL_PREFIX, type KeyedMember, type ChainClass } from './member.js';

type Key = string | symbol;

/** Every function has these. They count as statics only where a test asks for statics. */
const FUNCTION_KEYS: readonly Key[] = ['length', 'name', 'prototype', 'arguments', 'caller'];

/** `'#x'` is exactly that member, and `'x'` is `x`, else `#x`. An instance member wins over a static one. */
export function findMember(lookup: Lookup, name: Key | number): KeyedMember | undefined {
  const key = typeof name === 'number' ? String(name) : name;
  const search = (isStatic: boolean): KeyedMember | undefined => {
    if (lookup.only === (isStatic ? 'instance' : 'static')) return undefined;
    const property = (): KeyedMember | undefined => (isStatic ? findStatic(lookup, key) : findProperty(lookup, key));
    if (typeof key === 'symbol') return property();
    if (key.startsWith('#')) return findDeclared(lookup.levels, key, isStatic, true) ?? property();
    return property() ?? findDeclared(lookup.levels, `#${key}`, isStatic, true);
  };
  return search(false) ?? search(true) ?? findUniversal(lookup, key);
}

/** Every member that a lookup finds, nearest first. Of the declarations of one key only the nearest is listed. */
export function listMembers(lookup: Lookup): KeyedMember[] {
  const declared = lookup.levels.flatMap((level) => level.transformed?.members.filter(hasKey) ?? []);
  const nearest = new Map(
    lookup.levels.toReversed().flatMap((level) => Reflect.ownKeys(level.prototype).map((key) => [key, level] as const)),
  );
  const list = (isStatic: boolean): KeyedMember[] => {
    if (lookup.only === (isStatic ? 'instance' : 'static')) return [];
    const own = declared.filter((member) => Boolean(member.static) === isStatic);
    const holders = isStatic
      ? listClasses(lookup)
      : [lookup.instance ?? {}, ...lookup.levels.map((level) => level.prototype)];
    const taken = new Set<Key>(['constructor', ...(isStatic ? FUNCTION_KEYS : [])]);
    const candidates = [...own, ...holders.flatMap((holder) => Reflect.ownKeys(holder).filter(isUserKey))];
    return candidates.flatMap((candidate) => {
      if (typeof candidate === 'object' && candidate.hashPrivate) return candidate;
      const key = typeof candidate === 'object' ? candidate.key : candidate;
      if (taken.has(key)) return [];
      taken.add(key);
      if (typeof candidate === 'object') return candidate;
      // Searching the whole chain for each member would take quadratic time.
      return (isStatic ? findStatic(lookup, key) : findUndeclared(lookup, key, nearest.get(key))) ?? [];
    });
  };
  return [...list(false), ...list(true)];
}

/** False for a member symbol, which is a key that we added. */
function isUserKey(key: Key): boolean {
  return typeof key === 'string' || !key.description?.startsWith(SYMBOL_PREFIX);
}

function findDeclared(
  levels: readonly ChainClass[],
  key: Key,
  isStatic: boolean,
  hashPrivate: boolean,
): KeyedMember | undefined {
  for (const level of levels) {
    const members = level.transformed?.byKey.get(key);
    const member = members?.find(
      (other) => Boolean(other.static) === isStatic && Boolean(other.hashPrivate) === hashPrivate,
    );
    if (member) return member as KeyedMember;
  }
  return undefined;
}

/** A declared member wins even over a nearer, undeclared property, since only it has a visibility and modifiers. */
function findProperty(lookup: Lookup, key: Key): KeyedMember | undefined {
  const declared = findDeclared(lookup.levels, key, false, false);
  if (declared) return declared;
  const level = lookup.levels.find((candidate) => Object.hasOwn(candidate.prototype, key));
  return findUndeclared(lookup, key, level);
}

/** @param level - The nearest class whose prototype has the key. */
function findUndeclared(
  { levels, instance }: Lookup,
  key: Key,
  level: ChainClass | undefined,
): KeyedMember | undefined {
  if (level) return describeProperty(level.prototype, key, level, false);
  return instance && describeProperty(instance, key, levels[0], false, true);
}

function findStatic(lookup: Lookup, key: Key): KeyedMember | undefined {
  const declared = findDeclared(lookup.levels, key, true, false);
  if (declared || FUNCTION_KEYS.includes(key)) return declared;
  const owner = listClasses(lookup).find((type) => Object.hasOwn(type, key));
  return (
    owner && describeProperty(owner, key, lookup.levels.find((level) => level.type === owner) ?? lookup.levels[0], true)
  );
}

/** What all objects or all functions have, such as `toString`. It comes last, so that it hides no `#toString`. */
function findUniversal({ type, instance, only, levels }: Lookup, key: Key): KeyedMember | undefined {
  const isStatic = only === 'static';
  const start: object | null = (isStatic ? type : (instance ?? type?.prototype)) ?? null;
  const chain = listChain(start);
  const owner = (isStatic ? chain : chain.slice(-1)).find((link) => Object.hasOwn(link, key));
  return owner && describeProperty(owner, key, levels[0], isStatic);
}

function listClasses({ type }: Lookup): object[] {
  return listChain(type ?? null).filter((link) => Object.hasOwn(link, 'prototype'));
}

function describeProperty(
  holder: object,
  key: Key,
  level: ChainClass | undefined,
  isStatic: boolean,
  isOwn = false,
): KeyedMember | undefined {
  const descriptor = Object.getOwnPropertyDescriptor(holder, key);
  if (!descriptor) return undefined;
  const flag = (value: unknown): 1 | undefined => (value ? 1 : undefined);
  const isMethod = typeof descriptor.value === 'function' && !isOwn;
  return {
    key,
    level,
    name: typeof key === 'symbol' ? `[${key.description}]` : key,
    computed: flag(typeof key === 'symbol'),
    kind: 'value' in descriptor ? (isMethod ? 'method' : 'field') : 'accessor',
    static: flag(isStatic),
    async: flag(isMethod && descriptor.value[Symbol.toStringTag] === 'AsyncFunction'),
    get: flag(descriptor.get),
    set: flag(descriptor.set),
  };
}
