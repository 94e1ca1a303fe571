import { UnprivateError } from '../../errors.js';
import { findDoor, readMember, writeMember } from './access.js';
import { label, type KeyedMember } from './member.js';
import { replaceProperty, type Replacement } from './replace-property.js';

/**
 * Replaces a method or accessor, `#` or not, for `target`: an instance, a prototype, or for a static member a class.
 * A field that holds a function counts as a method of its instance. Returns the undo.
 */
export function replaceMember(member: KeyedMember, target: object, replacement: Replacement): () => void {
  if (member.hidden && member.kind === 'field') return replaceHiddenField(member, target, replacement);
  const undo = replaceProperty(target, member.hidden ? findDoor(member).symbol : member.key, replacement);
  if (undo) return undo;
  throw new UnprivateError(`${label(member)} cannot be replaced: the object that has it is frozen.`, {
    hint: 'Use an instance whose constructor has not run, Reflect.on(Class).getInstance(), and replace it there.',
  });
}

/** The replacements of a `#field` pile up on a stand-in object, whose property is copied to the field. */
const standIns = new WeakMap<object, Map<KeyedMember, { object: { value: unknown }; layers: number }>>();

function replaceHiddenField(member: KeyedMember, self: object, replacement: Replacement): () => void {
  const byMember = standIns.get(self) ?? new Map();
  const standIn = byMember.get(member) ?? { object: { value: readMember(member, self) }, layers: 0 };
  standIns.set(self, byMember.set(member, standIn));
  let undo = replaceProperty(standIn.object, 'value', replacement);
  standIn.layers++;
  writeMember(member, self, standIn.object.value);
  return () => {
    if (!undo) return;
    undo();
    undo = undefined;
    if (--standIn.layers === 0) byMember.delete(member);
    writeMember(member, self, standIn.object.value);
  };
}
