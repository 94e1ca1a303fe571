/** The instances that become mocks. */
import { InitializerError } from '../reflect/initializer-error.js';
import type { MemberAccess } from '../reflect/member-access.js';
import type { KeyedMember } from '../reflect/member.js';
import { writeMember } from '../reflect/read-write.js';
import type { Target } from '../reflect/target.js';
import type { MockedMember } from './_internals/mocked-member.js';

type Values = readonly (readonly [KeyedMember, unknown])[];

/** An instance in which no code of the class has run: only initializers without effects, such as literals, have. */
export function createFullObject(access: MemberAccess, fields: readonly KeyedMember[], values: Values): object {
  const { lookup } = access;
  if (!lookup.levels.some((level) => level.transformed)) {
    // There is no slot to install, and some built-in classes cannot be constructed at all.
    const object = Object.create(lookup.type!.prototype) as object;
    for (const [member, value] of values) writeMember(member, object, value);
    return object;
  }
  access.target.mayOmitBuiltIn = true;
  return createPartialObject(access, fields, values, []);
}

/** An instance whose initializers have run, but for those of `skipped`. An initializer that calls a method gets its mock. */
export function createPartialObject(
  { target, lookup }: MemberAccess,
  skipped: readonly KeyedMember[],
  values: Values,
  mocked: readonly MockedMember[],
): object {
  for (const field of skipped) if (!field.inert) target.write(field, undefined);
  for (const [member, value] of values) target.write(member, value);
  const { prototype } = lookup.type!;
  const undos = Object.isExtensible(prototype) ? mocked.map((member) => member.replaceOn(prototype)) : [];
  try {
    return instantiate(target, 'Add the field to the names to leave it empty, or give it a value in the overrides.');
  } finally {
    for (const undo of undos) undo();
  }
}

/** Makes a target's instance without its constructor. If an initializer throws, the error gets this hint. */
export function instantiate(target: Target, hint: string): object {
  try {
    return target.instance;
  } catch (error) {
    throw error instanceof InitializerError ? error.withHint(hint) : error;
  }
}
