/** The built-in functions of JMESPath. */
import { isNumeric } from '../../../constraints/text.js';
import { readScalar } from './data.js';
import { compare, isEqual, typeOf, type ExpressionReference } from './jmespath-values.js';

interface BuiltIn {
  /** The types that each parameter takes, joined by ` or `. */
  readonly parameters: readonly string[];
  readonly run: (...args: any[]) => unknown;
  /** Whether the last parameter may be repeated. */
  readonly isVariadic?: boolean;
}

const ANY = 'null or boolean or number or string or array or object';
const SORTABLE = 'array[number] or array[string]';

const text = (value: unknown): string => readScalar(value) as string;
const sum = (numbers: unknown[]): number => numbers.reduce<number>((total, number) => total + Number(number), 0);

const FUNCTIONS: Record<string, BuiltIn> = {
  abs: { parameters: ['number'], run: (number) => (number < 0 ? -number : number) },
  avg: { parameters: ['array[number]'], run: (list) => (list.length > 0 ? sum(list) / list.length : null) },
  ceil: { parameters: ['number'], run: Math.ceil },
  contains: { parameters: ['array or string', ANY], run: contains },
  ends_with: { parameters: ['string', 'string'], run: (whole, end) => text(whole).endsWith(text(end)) },
  floor: { parameters: ['number'], run: Math.floor },
  join: { parameters: ['string', 'array[string]'], run: (glue, list) => list.map(text).join(text(glue)) },
  keys: { parameters: ['object'], run: Object.keys },
  length: { parameters: ['string or array or object'], run: measure },
  map: { parameters: ['expref', 'array'], run: (by: ExpressionReference, list) => list.map(by.evaluate) },
  max: { parameters: [SORTABLE], run: (list) => findExtreme(list, list, 1) },
  max_by: { parameters: ['array', 'expref'], run: (list, by) => findExtreme(list, listSortKeys(list, by), 1) },
  merge: { parameters: ['object'], run: (...all) => Object.fromEntries(all.flatMap(Object.entries)), isVariadic: true },
  min: { parameters: [SORTABLE], run: (list) => findExtreme(list, list, -1) },
  min_by: { parameters: ['array', 'expref'], run: (list, by) => findExtreme(list, listSortKeys(list, by), -1) },
  not_null: { parameters: [ANY], run: (...all) => all.find((one) => typeOf(one) !== 'null') ?? null, isVariadic: true },
  reverse: { parameters: ['string or array'], run: reverse },
  sort: { parameters: [SORTABLE], run: (list) => list.toSorted(compare) },
  sort_by: { parameters: ['array', 'expref'], run: sortBy },
  starts_with: { parameters: ['string', 'string'], run: (whole, start) => text(whole).startsWith(text(start)) },
  sum: { parameters: ['array[number]'], run: sum },
  to_array: { parameters: [ANY], run: (value) => (Array.isArray(value) ? value : [value]) },
  to_number: { parameters: [ANY], run: toNumber },
  to_string: { parameters: [ANY], run: (value) => (typeOf(value) === 'string' ? text(value) : JSON.stringify(value)) },
  type: { parameters: [ANY], run: typeOf },
  values: { parameters: ['object'], run: Object.values },
};

export function callFunction(name: string, args: unknown[]): unknown {
  if (!Object.hasOwn(FUNCTIONS, name)) throw new Error(`Unknown function: ${name}().`);
  const { parameters, run, isVariadic } = FUNCTIONS[name]!;
  const fitsCount = isVariadic ? args.length >= parameters.length : args.length === parameters.length;
  if (!fitsCount) {
    const wanted = `${parameters.length}${isVariadic ? ' or more' : ''}`;
    throw new Error(`Invalid arity: ${name}() takes ${wanted}, and got ${args.length}.`);
  }
  for (const [index, arg] of args.entries()) {
    const wanted = parameters[index] ?? parameters.at(-1)!;
    if (hasType(arg, wanted)) continue;
    throw new Error(`Invalid type: argument ${index + 1} of ${name}() must be ${wanted}, and is ${typeOf(arg)}.`);
  }
  return run(...args);
}

function hasType(value: unknown, wanted: string): boolean {
  const isListOf = (type: string): boolean =>
    Array.isArray(value) && value.every((item) => type === `array[${typeOf(item)}]`);
  return wanted.split(' or ').some((type) => (type.endsWith(']') ? isListOf(type) : type === typeOf(value)));
}

function contains(whole: unknown, part: unknown): boolean {
  if (Array.isArray(whole)) return whole.some((item) => isEqual(item, part));
  return typeOf(part) === 'string' && text(whole).includes(text(part));
}

function measure(value: object): number {
  return (typeOf(value) === 'string' ? [...text(value)] : Object.keys(value)).length;
}

function reverse(value: unknown): unknown {
  return Array.isArray(value) ? value.toReversed() : [...text(value)].reverse().join('');
}

function toNumber(value: unknown): unknown {
  if (typeOf(value) === 'number') return value;
  return isNumeric(value) ? Number(value) : null;
}

function listSortKeys(list: unknown[], by: ExpressionReference): unknown[] {
  const keys = list.map(by.evaluate);
  if (hasType(keys, SORTABLE)) return keys;
  throw new Error('Invalid type: the expression must give only numbers, or only strings.');
}

function sortBy(list: unknown[], by: ExpressionReference): unknown[] {
  const keys = listSortKeys(list, by);
  return [...list.keys()].sort((a, b) => compare(keys[a], keys[b])).map((index) => list[index]);
}

/** @param sign - 1 for the greatest, -1 for the least. The first of equals wins. */
function findExtreme(list: unknown[], keys: unknown[], sign: 1 | -1): unknown {
  let best = 0;
  for (const [index, key] of keys.entries()) if (compare(key, keys[best]) * sign > 0) best = index;
  return list[best] ?? null;
}
