import { loadLate } from '../../../load-late.js';
import { hasStorage, type KeyedMember } from '../../member.js';
import { writeMember } from '../../read-write.js';
import type { Class } from '../../types.js';
import { toConcrete } from './abstract-class.js';
import type { ConstructionOptions } from './construction-without-constructor.js';

export type Values = readonly (readonly [KeyedMember, unknown])[];

/** An instance whose constructor has not run. Values for setters and methods are applied once it is complete. */
export function createWithoutConstructor(type: Class, values: Values, options: ConstructionOptions): object {
  const { ConstructionWithoutConstructor } = loadLate(() =>
    require('./construction-without-constructor.js'),
  ) as typeof import('./construction-without-constructor.js');
  const stored = values.filter(([member]) => hasStorage(member));
  const instance = new ConstructionWithoutConstructor(toConcrete(type), stored, options).run();
  return apply(
    instance,
    values.filter(([member]) => !hasStorage(member)),
  );
}

/** An instance made by the constructor, whatever its visibility, with the values applied after it. */
export function constructInstance(type: Class, values: Values, args: readonly unknown[]): object {
  return apply(Reflect.construct(toConcrete(type), args) as object, values);
}

function apply(instance: object, values: Values): object {
  for (const [member, value] of values) writeMember(member, instance, value);
  return instance;
}
