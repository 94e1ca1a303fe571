import { isRealFunction } from '../../compare/opaque-objects.js';
import { isObject } from '../../reflect/member.js';
import { aClass, isIterable, kind } from '../kinds.js';
import { isNumeric } from '../text.js';
import { isInstance, listClasses } from './instance-of.js';

type Test = (value: unknown) => boolean;

const typeOf =
  (...names: string[]): Test =>
  (value) =>
    names.includes(typeof value);

const TYPES = new Map<string, Test>([
  ...['string', 'number', 'bigint', 'boolean', 'symbol', 'function', 'undefined'].map(
    (name) => [name, typeOf(name)] as const,
  ),
  ['null', (value) => value === null],
  ['bool', typeOf('boolean')],
  ['int', Number.isInteger],
  ['integer', Number.isInteger],
  ['float', (value) => Number.isFinite(value) && !Number.isInteger(value)],
  ['numeric', isNumeric],
  ['scalar', typeOf('string', 'number', 'bigint', 'boolean')],
  ['array', Array.isArray],
  ['object', (value) => isObject(value) && !isRealFunction(value) && !Array.isArray(value)],
  ['callable', typeOf('function')],
  ['iterable', isIterable],
]);

/** A name in lower case has to be known: a misspelt one would pass under `Not`. */
export const aType = kind<string | Function>(
  `a class, or names joined by "|": those of classes, ${[...TYPES.keys()].join(', ')}`,
  (type) =>
    aClass.has(type) ||
    (typeof type === 'string' && split(type).every((name) => TYPES.has(name) || /^[^\p{Ll}\s]\S*$/u.test(name))),
);

export function hasType(value: unknown, type: string | Function): boolean {
  if (typeof type === 'function') return isInstance(value, type);
  return split(type).some(
    (name) => TYPES.get(name)?.(value) ?? (isObject(value) && listClasses(value).some((one) => one.name === name)),
  );
}

export function describeType(type: string | Function): string {
  return typeof type === 'string' ? type : type.name;
}

function split(type: string): string[] {
  return type
    .replaceAll('?', 'null|undefined|')
    .split('|')
    .map((name) => name.trim());
}
