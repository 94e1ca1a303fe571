import { hasStorage, listMembers, type KeyedMember, type Scope } from '../../reflect/internal.js';

/** What a full mock replaces in a class. */
export interface Outline {
  readonly members: readonly KeyedMember[];
  /** With those that a subclass declares again, whose initializers would run too. */
  readonly fields: readonly KeyedMember[];
}

const outlines = new WeakMap<object, Outline & { readonly keys: readonly unknown[] }>();

/** Listing the members costs more than the rest of a mock, so it is redone only if a prototype has changed its keys. */
export function outlineClass(scope: Scope): Outline {
  const keys = ([] as unknown[]).concat(
    ...scope.levels.map(({ prototype }) => [prototype, ...Reflect.ownKeys(prototype)]),
  );
  const known = outlines.get(scope.type!);
  if (known?.keys.length === keys.length && known.keys.every((key, index) => key === keys[index])) return known;
  const declared = scope.levels.flatMap((level) =>
    level.transformed ? listMembers({ ...scope, levels: [level] }) : [],
  );
  const outline = {
    keys,
    members: listMembers(scope).map((member) => settleKind(scope, member)),
    fields: declared.filter(
      (member) => hasStorage(member) && (member.auto || settleKind(scope, member).kind !== 'accessor'),
    ),
  };
  outlines.set(scope.type!, outline);
  return outline;
}

/** A `declare` or `abstract` field may only give a type to a method or an accessor that another class has. */
export function settleKind({ levels }: Scope, member: KeyedMember): KeyedMember {
  if (member.kind !== 'field' || member.hidden) return member;
  const level = levels.find(({ prototype }) => Object.hasOwn(prototype, member.key));
  const actual = level && Object.getOwnPropertyDescriptor(level.prototype, member.key);
  if (actual && !('value' in actual)) return { ...member, level, kind: 'accessor' };
  return typeof actual?.value === 'function' ? { ...member, level, kind: 'method' } : member;
}
