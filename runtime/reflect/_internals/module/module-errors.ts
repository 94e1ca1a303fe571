import type { BindingData, FixedReason, ImportData, ModuleData } from '../../../../class-description.js';
import { UnprivateError } from '../../../errors.js';
import { suggest } from '../../../suggest.js';
import { MAY_BE_STALE } from '../stale-build.js';

export const WHY_FIXED: Record<FixedReason, string> = {
  assigned: 'The module assigns to a constant of this declaration, and that must still throw. Remove the assignment.',
  eval: 'The module calls eval(), which could assign to a constant, and that must still throw. Declare it with "let".',
  enum: 'It is an enum or a part of one, and compilers copy such values to where they are used. Use a plain object.',
  using: 'It is declared with "using". Stub the members of its value with Reflect.on(value).',
  rune: 'Svelte allows no assignment to derived or exported state. Change the properties of its value.',
  font: "Next.js needs a font to be a constant. Mock the font's module.",
  'mock-factory': 'A jest.mock factory uses it, so Babel needs it to be constant. Start its name with "mock".',
  'read-only': 'The property of module.exports is frozen or has only a getter. Pass the module that declares it.',
  load: 'The module uses this import only while it loads, and that is over. Replace what it has made from it.',
};

/** Ends the hint of an error that the scan of the tests may have caused. */
export const AFTER_AN_EDIT = `If a watcher is running, restart it. ${MAY_BE_STALE}`;

const MOST_LISTED = 12;

/** @param bindings - What the module has, for the suggestion. */
export function describeUnknownName(
  file: string,
  name: string,
  data: ModuleData,
  bindings: BindingData[],
): UnprivateError {
  const imported = data.imports.find((other) => other.name === name);
  if (imported) return describeImport(file, imported);
  const renamed = data.imports.find(({ original, exported }) => original === name && !exported);
  const names = bindings.map((binding) => (binding.kind === 'function' ? `${binding.name}()` : binding.name));
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  const known = [
    ...bindings.flatMap((binding) => [binding.name, ...(binding.exports ?? [])]),
    ...data.imports.map((other) => other.name),
  ];
  const stars = data.stars.map((from) => `"${from}"`).join(', ');
  const hint = [
    renamed ? `It imports that name as "${renamed.name}".` : suggest(name, known),
    names.length > 0 && `It declares ${names.slice(0, MOST_LISTED).join(', ')}${more}.`,
    stars && `It also exports all of ${stars}: pass the module that declares the name.`,
  ];
  return new UnprivateError(`${file} has no member "${name}".`, { hint: hint.filter(Boolean).join(' ') });
}

function describeImport(file: string, { name, from, original, exported, usedBy }: ImportData): UnprivateError {
  if (exported || usedBy === 'nothing') {
    const as = original && original !== name ? `, where it is named "${original}"` : '';
    return new UnprivateError(`${file} neither declares nor uses "${name}": it comes from "${from}"${as}.`, {
      hint: 'Pass that module to Reflect.onModule(). What you change there reaches all of its importers.',
    });
  }
  return new UnprivateError(`The import "${name}" of ${file} is not open, since no test was seen to name it.`, {
    hint: `Write its name out in the test:\n  Reflect.onModule(module).stub('${name}');\n${AFTER_AN_EDIT}`,
  });
}
