import { catalogue } from '../../../constraints/catalogue/built-in.js';
import { listValues } from '../../../constraints/collection-access.js';
import * as kinds from '../../../constraints/kinds.js';
import { UnprivateError } from '../../../errors.js';
import { printBriefly } from '../failure.js';
import type { Link } from '../link.js';
import { htmlToTree } from './html-to-tree.js';
import { isWrittenAsFields, writeLiteral } from './literal.js';

export type Hint = 'count' | 'length' | 'json' | 'html';

const CONSTANTS = new Map<unknown, string>([
  [null, 'isNull()'],
  [undefined, 'isUndefined()'],
  [true, 'isTrue()'],
  [false, 'isFalse()'],
]);

/**
 * The assertion that the link's value meets, as code.
 * @param source - The file that it goes in, which tells what classes it can name.
 */
export function writeAssertion(link: Link, hint: Hint | undefined, source: string): string {
  const { value } = link;
  const threw = link.call?.threw || link.blocker?.kind === 'exception';
  if (threw || kinds.isError(value)) return `${threw ? 'wasThrown' : 'isThrowable'}(${writePatterns(value, source)})`;
  if (hint) return writeHinted(link, hint);
  if (CONSTANTS.has(value)) return CONSTANTS.get(value)!;
  if (typeof value === 'function') return 'isCallable()';
  const type = isWrittenAsFields(value) && !kinds.isPlain(value) && value.constructor;
  if (!type || !type.name) return `is(${writeLiteral(value)})`;
  return canName(type, source) ? `isInstanceOf(${type.name})` : `isTypeOf(${writeLiteral(type.name)})`;
}

function writePatterns(thrown: unknown, source: string): string {
  if (!kinds.isError(thrown)) return typeof thrown === 'string' ? writeLiteral(thrown) : '';
  const type = canName(thrown.constructor, source) && thrown.constructor.name;
  return [type, thrown.message && writeLiteral(thrown.message)].filter(Boolean).join(', ');
}

function writeHinted({ value, path }: Link, hint: Hint): string {
  if (hint === 'count' || hint === 'length') {
    if (typeof value === 'string') return `stringLengthEquals(${value.length})`;
    if (kinds.aCollection.has(value)) return `count(${listValues(value).length})`;
  } else if (typeof value === 'string') {
    if (hint === 'html') return `htmlMatchesArray(${writeLiteral(htmlToTree(value))})`;
    if (catalogue.isJson.create().judge(value) === true) return `jsonMatchesArray(${writeLiteral(JSON.parse(value))})`;
  }
  throw new UnprivateError(`declare('${hint}') does not fit ${path}, which is ${printBriefly(value)}.`, {
    hint: 'Call declare() with no argument.',
  });
}

/** Whether the class is a global, or the file imports it as a value or declares it at its top level. */
function canName(type: Function, source: string): boolean {
  if (!/^\w+$/.test(type.name)) return false;
  if (typeof Reflect.get(globalThis, type.name) === 'function') return Reflect.get(globalThis, type.name) === type;
  const imported = String.raw`^import\s+(?!type\b)[^'";]*?(?<!type\s+)\b${type.name}\b(?!\s+as\b)[^'";]*\bfrom\b`;
  return new RegExp(String.raw`${imported}|^(?:export\s+)?(?:abstract\s+)?class\s+${type.name}\b`, 'm').test(source);
}
