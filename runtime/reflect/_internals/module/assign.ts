/** Assigns to a top-level name and to its copies. */
import type { BindingData } from '../../../../class-description.js';
import { UnprivateError } from '../../../errors.js';
import { currentScope } from '../../../scope/current-scope.js';
import { warn } from '../../../scope/notes.js';
import type { Scope } from '../../../scope/scope.js';
import { undoAfterTest } from '../../../scope/test-end.js';
import { skipRestored } from '../stubs/stub-function.js';
import type { Variable } from '../stubs/stub-variable.js';
import { listPlaces, type Place } from './copies.js';
import type { LoadedModule } from './loaded-module.js';

/** The name, and the copies that there are of it now, as one variable. */
export function asVariable(module: LoadedModule, binding: BindingData): Variable {
  module.checkWritable(binding);
  const [own, ...copies] = listPlaces(module, binding) as [Place, ...Place[]];
  return {
    label: module.label(binding),
    name: binding.name,
    read: own.read,
    write(value) {
      const before = own.read();
      own.write(value);
      for (const copy of copies) if (Object.is(copy.read(), before)) copy.write(value);
    },
  };
}

/** The assignments to a name that have yet to be undone, oldest first. */
const assignments = new WeakMap<BindingData, { owner: Scope; before: unknown }[]>();

/** Whether a test has given the name another value. */
export function isAssigned(binding: BindingData): boolean {
  return Boolean(assignments.get(binding)?.length);
}

/** A variable has one value for all tests, so two that run at the same time cannot both set it. */
export function checkAssignable(module: LoadedModule, binding: BindingData): void {
  module.checkWritable(binding);
  const scope = currentScope();
  const rival = assignments
    .get(binding)
    ?.find(({ owner }) => !owner.ended && !owner.encloses(scope) && !scope.encloses(owner));
  if (!rival) return;
  throw new UnprivateError(`${module.label(binding)} has been set by "${rival.owner.title}", which is still running.`, {
    hint: 'A variable has one value for all tests. Run these tests one at a time, or stub a function that reads it.',
  });
}

export function assignUntilTestEnd(module: LoadedModule, binding: BindingData, value: unknown): void {
  const variable = asVariable(module, binding);
  // What is computed from a constant at load is no surprise, but a copy of a function or an import is.
  if (binding.copied && (binding.kind !== 'variable' || module.isImport(binding))) {
    warn(`${variable.label} was copied while the module loaded, and that copy keeps the real value.`);
  }
  const stack = assignments.get(binding) ?? [];
  const assignment = { owner: currentScope(), before: variable.read() };
  assignments.set(binding, stack);
  stack.push(assignment);
  variable.write(value);
  undoAfterTest(() => {
    const index = stack.indexOf(assignment);
    stack.splice(index, 1);
    // A later assignment stays, and will put back what this one found.
    if (stack[index]) stack[index].before = assignment.before;
    else variable.write(skipRestored(assignment.before));
  });
}
