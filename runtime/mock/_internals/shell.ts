/** The instances that become mocks. */
import { writeMember, type KeyedMember, type View } from '../../reflect/internal.js';
import { instantiate } from './instantiate.js';
import type { StandIn } from './stand-in.js';

type Values = readonly (readonly [KeyedMember, unknown])[];

/** An instance in which no code of the class has run: only initializers without effects, such as literals, have. */
export function createFullShell(view: View, fields: readonly KeyedMember[], values: Values): object {
  const { scope } = view;
  if (!scope.levels.some((level) => level.transformed)) {
    // There is no slot to install, and some built-in classes cannot be constructed at all.
    const shell = Object.create(scope.type!.prototype) as object;
    for (const [member, value] of values) writeMember(member, shell, value);
    return shell;
  }
  return createPartialShell(view, fields, values, []);
}

/** An instance whose initializers have run, but for those of `skipped`. They already meet the stand-ins. */
export function createPartialShell(
  { subject, scope }: View,
  skipped: readonly KeyedMember[],
  values: Values,
  standIns: readonly StandIn[],
): object {
  for (const field of skipped) if (!field.inert) subject.write(field, undefined);
  for (const [member, value] of values) subject.write(member, value);
  const { prototype } = scope.type!;
  const undos = Object.isExtensible(prototype) ? standIns.map((standIn) => standIn.cover(prototype)) : [];
  try {
    return instantiate(subject, 'Add the field to the names to leave it empty, or give it a value in the overrides.');
  } finally {
    for (const undo of undos) undo();
  }
}
