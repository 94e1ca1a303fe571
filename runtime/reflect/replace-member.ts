import { types } from 'node:util';
import { UnprivateError } from '../errors.js';
import { findBuiltInModule, replaceInBuiltInModule } from './_internals/stubs/built-in-modules.js';
import { replaceProperty, type Replacement } from './_internals/stubs/replace-property.js';
import { label, type KeyedMember } from './member.js';
import { explainLocked, findMemberSymbol } from './read-write.js';

/**
 * Replaces a method or an accessor, `#` or not, for `target`: an instance, a prototype, or for a static member a class.
 * Returns the undo.
 */
export function replaceMember(member: KeyedMember, target: object, replacement: Replacement): () => void {
  const symbol = member.hashPrivate ? findMemberSymbol(member) : undefined;
  const builtIn = member.level?.transformed ? undefined : findBuiltInModule(target);
  const undo = builtIn
    ? replaceInBuiltInModule(builtIn, target, member.key, replacement)
    : replaceProperty(target, symbol?.key ?? member.key, replacement, symbol?.original);
  if (undo) return undo;
  const isModule = types.isModuleNamespaceObject?.(target) || Object.hasOwn(target, '__esModule');
  if (isModule) {
    throw new UnprivateError(
      `"${member.name}" cannot be replaced: the module's export is a non-configurable property.`,
      {
        hint: `Replace it in the module that declares it: Reflect.onModule(module).stub("${member.name}").`,
      },
    );
  }
  const { cause, hint } = explainLocked(target, member.key);
  throw new UnprivateError(`${label(member)} cannot be replaced: ${cause}.`, {
    hint: `${hint}Use an instance whose constructor has not run, Reflect.on(Class).getInstance(), and replace it there.`,
  });
}
