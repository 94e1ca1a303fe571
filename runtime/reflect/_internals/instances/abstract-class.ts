import { listMembers } from '../../find-member.js';
import { lookupForClass } from '../../lookup.js';
import type { KeyedMember } from '../../member.js';
import type { Class } from '../../types.js';

const subclasses = new WeakMap<Class, Class>();

/** The class itself, or for an abstract one its subclass `Mock<Name>`, which has every abstract member. */
export function toConcrete(type: Class): Class {
  const known = subclasses.get(type);
  if (known) return known;
  const lookup = lookupForClass(type);
  const level = lookup.levels.find((candidate) => candidate.transformed);
  if (!level?.transformed?.data.abstract) return type;

  const subclass = class extends (type as new (...args: unknown[]) => object) {};
  Object.defineProperty(subclass, 'name', { value: `Mock${lookup.levels[0]?.name}` });
  for (const member of listMembers({ ...lookup, only: 'instance' })) {
    if (!member.abstract) continue;
    Object.defineProperty(subclass.prototype, member.key, { ...fillIn(member, type.prototype), configurable: true });
  }
  subclasses.set(type, subclass);
  return subclass;
}

/** Implements an abstract member. It asks the parent first, because a stub for the whole class is put there. */
function fillIn({ key, kind, async }: KeyedMember, parent: object): PropertyDescriptor {
  if (kind === 'method') {
    const { [key as string]: value } = {
      [key](this: object, ...args: unknown[]): unknown {
        const inherited: unknown = Reflect.get(parent, key, this);
        if (typeof inherited === 'function') return Reflect.apply(inherited, this, args);
        return async ? Promise.resolve() : undefined;
      },
    };
    return { value, writable: true };
  }
  return {
    get(this: object): unknown {
      return Reflect.get(parent, key, this);
    },
    set(this: object, value: unknown): void {
      Reflect.set(parent, key, value, this);
    },
  };
}
