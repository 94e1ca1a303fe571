import { findMatcher } from '../../compare/constraint.js';
import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { isObject } from '../../reflect/member.js';
import { InjectionConstraint } from '../injection-constraint.js';
import { PropertyCase, TransformativePropertyCase, type PropertyExpectation } from '../property-cases.js';
import { listEntries, TestedClass } from './tested-class.js';

/** Checks the arguments of `ClassExpectation.create()`, and turns each value into a case. */
export function readProperties(type: unknown, properties: unknown, options: unknown): PropertyExpectation[] {
  const tested = new TestedClass(type);
  const entries = listEntries(properties);
  if (entries.length === 0) {
    throw new UnprivateError(`The expectation for ${tested.name} has no properties, so it would check nothing.`, {
      hint: "List at least one: { getName: ['a', 'b'] }.",
    });
  }
  checkOptions(options, entries);
  return entries.map(([name, values]) => {
    const list = values instanceof PropertyCase ? [values] : values;
    if (Array.isArray(list) && list.length > 0) return { name, cases: Array.from(list, toCase) };
    const problem = Array.isArray(list)
      ? 'has no values, so it would check nothing'
      : `is given ${print(values)}, not a list`;
    throw new UnprivateError(`"${String(name)}" of ${tested.name} ${problem}.`, {
      hint: `List the values to try: { ${String(name)}: [first, second] }.`,
    });
  });
}

export function toCase(value: unknown): PropertyCase {
  if (value instanceof PropertyCase) return value;
  if (value instanceof InjectionConstraint) return new TransformativePropertyCase(value.getValue(), value);
  const constraint = findMatcher(value);
  if (!constraint) return new PropertyCase([value], { kind: 'same' });
  throw new UnprivateError(`The constraint "${constraint.toString()}" has no value to pass to the constructor.`, {
    hint: 'Give it one: new TransformativePropertyCase(input, constraint).',
  });
}

function checkOptions(options: unknown, entries: readonly [string | symbol, unknown][]): void {
  const isRenaming = ([key, option]: [string | symbol, unknown]): boolean =>
    typeof option === 'string' && entries.some(([name]) => name === key);
  const isValid = ([name, value]: [string | symbol, unknown]): boolean =>
    name === 'optionsObject' &&
    (isObject(value) ? listEntries(value).every(isRenaming) : value === undefined || typeof value === 'boolean');
  if (listEntries(options).every(isValid)) return;
  throw new UnprivateError(`Cannot use ${print(options)} as options.`, {
    hint: "The only option is optionsObject: true, false, or names by listed key, such as { getTitle: 'name' }.",
  });
}
