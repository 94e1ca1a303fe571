import type { Class } from '../types.js';
import { listLevels } from './class-chain.js';
import { isClass, type Level } from './member.js';

/** Where a name is looked up. */
export interface Scope {
  /** The classes to search, nearest first. */
  readonly levels: readonly Level[];
  /** The class that holds the statics. Absent for a plain object. */
  readonly type: Class | undefined;
  /** An object whose own properties count as fields. */
  readonly instance: object | undefined;
  readonly only?: 'static' | 'instance';
}

export function scopeOfClass(type: Class): Scope {
  return { levels: listLevels(type.prototype), type, instance: undefined };
}

export function scopeOfInstance(instance: object): Scope {
  const levels = listLevels(Object.getPrototypeOf(instance) as object | null);
  const level = levels.find((candidate) => candidate.type);
  return { levels, type: level?.transformed?.record.statics ?? level?.type, instance };
}

export function scopeOf(target: object): Scope {
  return isClass(target) ? scopeOfClass(target) : scopeOfInstance(target);
}

export function nameScope({ levels }: Scope): string {
  return levels.find((level) => level.type)?.name ?? 'The object';
}
