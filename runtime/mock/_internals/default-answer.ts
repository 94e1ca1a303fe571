import { inspect } from 'node:util';
import type { Answer } from '../../reflect/calls/call-log.js';

const nothing: Answer = () => undefined;
const resolve: Answer = () => Promise.resolve();
function* iterate(): Generator<never> {}
async function* iterateAsync(): AsyncGenerator<never> {}

const BY_KIND = new Map<unknown, Answer>([
  ['AsyncFunction', resolve],
  ['GeneratorFunction', iterate],
  ['AsyncGeneratorFunction', iterateAsync],
]);

const BY_KEY = new Map<unknown, Answer>([
  [Symbol.iterator, iterate],
  [Symbol.asyncIterator, iterateAsync],
]);

/** The methods through which an object is turned into text. */
const CONVERSIONS: readonly PropertyKey[] = [
  'toString',
  'toLocaleString',
  'toJSON',
  'valueOf',
  Symbol.toPrimitive,
  inspect.custom,
];

/** What a mock method returns by default: `undefined`, or an empty promise or iterator where callers need one. */
export function chooseDefaultAnswer(
  mockLabel: string,
  key: PropertyKey,
  original?: unknown,
  isAsync?: boolean,
): Answer {
  if (CONVERSIONS.includes(key)) return () => mockLabel;
  const kind = (original as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag];
  return BY_KEY.get(key) ?? BY_KIND.get(kind) ?? (isAsync ? resolve : nothing);
}

/**
 * Names by which `await` and assertion libraries tell what an object is. A stub there would make a mock a promise that
 * never settles, or a matcher, so a mock has none until a test asks for it.
 */
export function isProbe(key: PropertyKey): boolean {
  return typeof key === 'string' && /^(then|(to)?[aA]symmetricMatch(er)?|jasmine[A-Z].*|\$\$typeof|@@__.*)$/.test(key);
}
