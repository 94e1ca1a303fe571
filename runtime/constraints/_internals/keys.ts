import { types } from 'node:util';
import { getClassInfo, readHashPrivateFields } from '../../compare/equals.js';
import { readOpaqueLabel } from '../../compare/opaque-objects.js';
import { print } from '../../compare/print.js';
import { findMember } from '../../reflect/find-member.js';
import { lookupForInstance } from '../../reflect/lookup.js';
import { readMember } from '../../reflect/read-write.js';
import { inapplicable, type Verdict } from '../rule.js';
import { judgeMissingKey } from './search-values.js';

type Method = (key: unknown) => unknown;

/** Whether a collection with a `has()` holds the key, or an object has it as a member. */
export function judgeKey(object: object, key: unknown): Verdict {
  const answer = askHas(object, key);
  if (answer === true) return true;
  if (answer === undefined) return judgeProperty(object, key, explainUnsearchable);
  // The methods of a collection are not its keys, but the fields of a user's class still are.
  const hasField = !getClassInfo(object).builtIns.length && findProperty(object, key, true) !== undefined;
  if (hasField) return true;
  if (answer !== false) return inapplicable(answer);
  return (types.isMap(object) || types.isSet(object)) && judgeMissingKey(object, key);
}

/** Whether an object has a member, private or not, whatever its `has()` says. */
export function judgeProperty(object: object, key: unknown, explain = explainUnreadable): Verdict {
  if (findProperty(object, key)) return true;
  const obstacle = explain(object, key);
  return obstacle ? inapplicable(obstacle) : false;
}

/** The reader of an entry of a collection with `has()` and `get()`, or of a member, private or not. */
export function findEntry(object: object, key: unknown): (() => unknown) | undefined {
  if (types.isMap(object)) return object.has(key) ? () => object.get(key) : undefined;
  const isBuiltIn = getClassInfo(object).builtIns.length > 0;
  const property = findProperty(object, key);
  if (property && !isBuiltIn) return property;
  const get = findMethod(object, 'get');
  return get && askHas(object, key) === true ? () => get.call(object, key) : property;
}

/** Why an object may have a key although it was not found, or undefined if it is known to lack it. */
export function explainUnsearchable(object: object, key: unknown): string | undefined {
  const answer = askHas(object, key);
  if (answer !== undefined) return typeof answer === 'string' ? answer : undefined;
  const isStore = findMethod(object, 'getItem') || (findMethod(object, 'get') && findMethod(object, 'set'));
  if (isStore && !String(key).startsWith('#')) {
    return 'It looks like a store, but has no has() to ask. Assert on what its get() returns, or use objectHasProperty().';
  }
  if (getClassInfo(object).builtIns.includes('WeakRef')) return 'It is a WeakRef. Assert on what deref() returns.';
  return explainUnreadable(object, key);
}

function explainUnreadable(object: object, key: unknown): string | undefined {
  if (!isPropertyKey(key)) return `It has no has() to ask, and ${print(key)} cannot name a property.`;
  if (readOpaqueLabel(object) !== undefined && types.isProxy(object)) return 'It is a mock that answers to any name.';
  if (String(key).startsWith('#') && !readHashPrivateFields(object)) return 'Its #fields cannot be read.';
  return undefined;
}

/** What the object's own `has()` answers: a boolean, the reason why its answer is of no use, or undefined if it has none. */
function askHas(object: object, key: unknown): boolean | string | undefined {
  const has = findMethod(object, 'has');
  if (!has) return undefined;
  try {
    const answer = has.call(object, key);
    if (answer instanceof Promise) answer.catch(() => {});
    return typeof answer === 'boolean' ? answer : `Its has() returned ${print(answer)}, which is not a boolean.`;
  } catch (error) {
    return `Its has() threw ${print(error)}.`;
  }
}

/** Calling a method of a mock would be recorded, and could break its expectations. */
function findMethod(object: object, name: string): Method | undefined {
  if (readOpaqueLabel(object) !== undefined || !(name in object)) return undefined;
  const method: unknown = Reflect.get(object, name);
  return typeof method === 'function' ? (method as Method) : undefined;
}

/** What all objects inherit does not count. */
function findProperty(object: object, key: unknown, onlyFields = false): (() => unknown) | undefined {
  if (!isPropertyKey(key)) return undefined;
  if (Object.hasOwn(object, key)) return () => Reflect.get(object, key);
  if (key in Object.prototype) return undefined;
  const member = findMember({ ...lookupForInstance(object), only: 'instance' }, key);
  if (member) return onlyFields && member.kind !== 'field' ? undefined : () => readMember(member, object);
  // A proxy may have a property that it does not list.
  if (!onlyFields && key in object) return () => Reflect.get(object, key);
  if (getClassInfo(object).untransformedNames.size === 0) return undefined;
  const field = readHashPrivateFields(object)?.find(({ name }) => name === key);
  return field && (() => field.value);
}

function isPropertyKey(key: unknown): key is PropertyKey {
  return typeof key === 'string' || typeof key === 'number' || typeof key === 'symbol';
}
