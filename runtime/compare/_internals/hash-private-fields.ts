import { types } from 'node:util';
import { UnprivateError } from '../../errors.js';
import { loadLate } from '../../load-late.js';
import { readPrivateSlots, type PrivateSlot } from '../../reflect/stored-values.js';
import { getClassInfo, type ClassInfo } from './class-info.js';

const NONE: readonly PrivateSlot[] = [];

let inspector: typeof import('./inspector-fields.js') | undefined;

/** The inspector takes a fraction of a millisecond for each object, so one comparison may ask it only so often. */
const MOST_INSPECTED = 20_000;

let inspected: number | undefined;

export function limitingInspector<T>(compare: () => T): T {
  if (inspected !== undefined) return compare();
  inspected = 0;
  try {
    return compare();
  } finally {
    inspected = undefined;
  }
}

/** All `#fields` of an object, whether or not its class was transformed. Undefined if some cannot be read. */
export function readHashPrivateFields(
  object: object,
  info: ClassInfo = getClassInfo(object),
): readonly PrivateSlot[] | undefined {
  const { hasHashPrivateFields, untransformedNames } = info;
  if (!hasHashPrivateFields && untransformedNames.size === 0) return NONE;
  // The fields are those of the proxy's target, which is out of reach.
  if (types.isProxy(object)) return undefined;
  const fields = hasHashPrivateFields ? readPrivateSlots(object) : [];
  // In a browser, having none of the fields of its class is the only sign of a proxy.
  if (hasHashPrivateFields && fields.length === 0) return undefined;
  if (untransformedNames.size === 0) return fields;
  if (inspected !== undefined && ++inspected > MOST_INSPECTED) {
    throw new UnprivateError(
      `The values hold more than 20,000 instances of untransformed classes with #fields, such as ${info.name}, which is the limit.`,
      { hint: 'Compare what their getters return, or let the transformer build those classes.' },
    );
  }
  inspector ??= loadLate(() => require('./inspector-fields.js')) as typeof import('./inspector-fields.js');
  const others = inspector.readFieldsWithInspector(object)?.filter(({ name }) => untransformedNames.has(name));
  if (!others) return undefined;
  // The inspector does not tell which class declares a field, so each repeat of a name gets one more prime.
  const repeats = new Map(fields.map(({ name }) => [name, 1]));
  for (const { name, value } of others) {
    const count = repeats.get(name) ?? 0;
    repeats.set(name, count + 1);
    fields.push({ name: name + "'".repeat(count), value });
  }
  return fields;
}
