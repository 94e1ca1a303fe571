import { inspect } from 'node:util';

export const answerNothing = (): undefined => undefined;
const resolve = (): Promise<void> => Promise.resolve();
function* iterate(): Generator<never> {}
async function* iterateAsync(): AsyncGenerator<never> {}

const BY_KIND = new Map<unknown, Function>([
  ['AsyncFunction', resolve],
  ['GeneratorFunction', iterate],
  ['AsyncGeneratorFunction', iterateAsync],
]);

const BY_KEY = new Map<unknown, Function>([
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

/** Printers call these, so they answer even on a strict mock, and are no use of the mock. */
export function isConversion(key: PropertyKey): boolean {
  return CONVERSIONS.includes(key);
}

/** What a mock method returns by default: `undefined`, or an empty promise or iterator where callers need one. */
export function chooseDefaultAnswer(
  mockLabel: string,
  key: PropertyKey,
  original?: unknown,
  isAsync?: boolean,
): Function {
  if (isConversion(key)) return () => mockLabel;
  const kind = (original as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag];
  return BY_KEY.get(key) ?? BY_KIND.get(kind) ?? (isAsync ? resolve : answerNothing);
}

/**
 * Names by which `await` and assertion libraries tell what an object is. A stub there would make a mock a promise that
 * never settles, or a matcher, so a mock has none until a test asks for it.
 */
export function isProbe(key: PropertyKey): boolean {
  return typeof key === 'string' && /^(then|(to)?[aA]symmetricMatch(er)?|jasmine[A-Z].*|\$\$typeof|@@__.*)$/.test(key);
}
