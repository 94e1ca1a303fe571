import { listClassChain } from './class-chain.js';
import { isClass, type ChainClass } from './member.js';
import type { Class } from './types.js';

/** The classes and the object in which the name of a member is looked up. */
export interface Lookup {
  /** The classes to search, nearest first. */
  readonly levels: readonly ChainClass[];
  /** The class that holds the statics. Absent for a plain object. */
  readonly type: Class | undefined;
  /** An object whose own properties count as fields. */
  readonly instance: object | undefined;
  readonly only?: 'static' | 'instance';
}

export function lookupForClass(type: Class): Lookup {
  return { levels: listClassChain(type.prototype), type, instance: undefined };
}

export function lookupForInstance(instance: object): Lookup {
  const levels = listClassChain(Object.getPrototypeOf(instance) as object | null);
  const level = levels.find((candidate) => candidate.type);
  return { levels, type: level?.transformed?.record.statics ?? level?.type, instance };
}

export function lookupFor(target: object): Lookup {
  return isClass(target) ? lookupForClass(target) : lookupForInstance(target);
}

/** The name of the nearest class, for messages. */
export function nameTarget({ levels }: Lookup): string {
  return levels.find((level) => level.type)?.name ?? 'The object';
}
