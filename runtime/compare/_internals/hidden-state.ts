import { types } from 'node:util';
import { loadLate } from '../../load-late.js';
import { readHiddenFields, type HiddenField } from '../../reflect/internal.js';
import { shapeOf, type Shape } from './shape.js';

const NONE: readonly HiddenField[] = [];

/** All `#fields` of an object, whoever built its class. Undefined if it may have some that cannot be read. */
export function readHiddenState(object: object, shape: Shape = shapeOf(object)): readonly HiddenField[] | undefined {
  const { hasHiddenFields, foreignNames } = shape;
  if (!hasHiddenFields && foreignNames.size === 0) return NONE;
  // The fields are those of the proxy's target, which is out of reach.
  if (types.isProxy(object)) return undefined;
  const fields = hasHiddenFields ? readHiddenFields(object) : [];
  if (foreignNames.size === 0) return fields;
  const { readForeignFields } = loadLate(() => require('./foreign-fields.js')) as typeof import('./foreign-fields.js');
  const foreign = readForeignFields(object)?.filter(({ name }) => foreignNames.has(name));
  if (!foreign) return undefined;
  for (const field of foreign) {
    let { name } = field;
    while (fields.some((other) => other.name === name)) name += "'";
    fields.push({ name, value: field.value });
  }
  return fields;
}
