import type { ClassExpectation } from '../class-expectation.js';
import type { PropertyCase } from '../property-cases.js';
import type { TestedClass } from './tested-class.js';

/** Returns the function that turns a row into the arguments of the constructor. */
export function planArguments(
  tested: TestedClass,
  { properties, options }: ClassExpectation,
): (row: readonly PropertyCase[]) => unknown[] {
  const passing = properties.filter(({ cases }) => cases.some(isPassed));
  const takesOne = tested.parameters?.length === 1 && !tested.parameters[0]?.rest;
  const { optionsObject = takesOne && passing.length > 1 } = options;
  // An argument in the middle is left out by passing `undefined`.
  if (!optionsObject) return (row) => row.slice(0, row.findLastIndex(isPassed) + 1).map(({ args }) => args[0]);

  const renamed = Object(optionsObject) as Record<string | symbol, string>;
  const names = properties.map(({ name }) =>
    Object.hasOwn(renamed, name) ? renamed[name]! : nameOption(tested, name),
  );
  return (row) => [
    Object.fromEntries(row.flatMap((one, index) => (isPassed(one) ? [[names[index], one.args[0]]] : []))),
  ];
}

function isPassed({ args }: PropertyCase): boolean {
  return args.length > 0;
}

/** `getName` is `name` and `getURL` is `url`. `isActive` is `active` if it is a method, and else its own name. */
function nameOption(tested: TestedClass, key: string | symbol): string | symbol {
  if (typeof key === 'symbol') return key;
  const plain = key.replace(/^[#_]/, '');
  const prefix = tested.access().find(key)?.kind === 'method' ? /^(get|is)(?=\p{Lu})/u : /^get(?=\p{Lu})/u;
  if (!prefix.test(plain)) return plain;
  return plain.replace(prefix, '').replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (start) => start.toLowerCase());
}
