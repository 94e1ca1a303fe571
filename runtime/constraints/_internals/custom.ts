import { isConstraint } from '../../compare/constraint.js';
import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { suggest } from '../../suggest.js';
import { createRule, define, type Definition } from '../definition.js';
import { anObject, anyValue, isPlain, many } from '../kinds.js';
import { findDefinition, listConstraintNames, setDefinition } from '../registry.js';
import { CHAIN_METHOD_NAMES, PROTOCOL_NAMES } from '../reserved-names.js';
import { constraintToRule } from '../rule.js';
import { any } from './logic.js';

interface Matcher {
  matches(actual: unknown, ...args: unknown[]): unknown;
  describe?(...args: unknown[]): string;
}

/** Stands for any further arguments, since a function does not tell how many optional ones it takes. */
const MORE = many(anyValue);

/** Registers all entries, in order, or none. Returns the function that undoes it. */
export function register(entries: unknown): () => void {
  if (!isPlain(entries)) {
    throw new UnprivateError(`defineConstraints() takes an object of constraints by name, not ${print(entries)}.`, {
      hint: 'Write defineConstraints({ isEven: (actual) => actual % 2 === 0 }).',
    });
  }
  const undos: (() => void)[] = [];
  const undo = (): void =>
    undos
      .splice(0)
      .reverse()
      .forEach((step) => step());
  try {
    for (const [name, entry] of Object.entries(entries)) {
      checkName(name);
      if (entry === false) requireDefinition(name);
      undos.push(setDefinition(name, entry === false ? undefined : toDefinition(name, entry)));
    }
  } catch (error) {
    undo();
    throw error;
  }
  return undo;
}

export function requireDefinition(name: string): Definition {
  const definition = findDefinition(name);
  if (definition) return definition;
  throw new UnprivateError(`There is no constraint "${name}".`, {
    hint: suggest(name, listConstraintNames()) || 'Add it with defineConstraints().',
  });
}

function checkName(name: string): void {
  if (!PROTOCOL_NAMES.has(name) && !(CHAIN_METHOD_NAMES as readonly string[]).includes(name)) return;
  throw new UnprivateError(`"${name}" cannot name a constraint: that() gives it another meaning.`, {
    hint: 'Choose another name.',
  });
}

function toDefinition(name: string, entry: unknown): Definition {
  if (typeof entry === 'string') return requireDefinition(entry);
  if (typeof entry === 'function') return fromMatcher(name, { matches: entry as Matcher['matches'] });
  if (isConstraint(entry)) return define(anyValue, [], () => constraintToRule(entry));
  if (Array.isArray(entry) && entry.length > 0) return fromAlternatives(name, entry);
  if (anObject.has(entry) && typeof (entry as Matcher).matches === 'function')
    return fromMatcher(name, entry as Matcher);
  throw new UnprivateError(`Cannot make the constraint "${name}" out of ${print(entry)}.`, {
    hint: 'Give a function, an object with matches(), a constraint, the name of one, an array of those, or false.',
  });
}

/** Each alternative that takes arguments gets all of them. */
function fromAlternatives(name: string, entries: unknown[]): Definition {
  const alternatives = entries.map((entry) => toDefinition(name, entry));
  return {
    parameters: alternatives.find(({ parameters }) => parameters.length > 0)?.parameters ?? [],
    traits: {},
    create: (...args) => any(alternatives.map((one) => createRule(name, one, one.parameters.length > 0 ? args : []))),
  };
}

function fromMatcher(name: string, matcher: Matcher): Definition {
  const required = Array.from({ length: matcher.matches.length - 1 }, () => anyValue);
  return define(anyValue, [...required, MORE], (...args) => ({
    describe: () => matcher.describe?.(...args) ?? `satisfies ${name}(${args.map((arg) => print(arg)).join(', ')})`,
    judge(actual) {
      const verdict = matcher.matches(actual, ...args);
      if (typeof verdict === 'boolean') return verdict;
      throw new UnprivateError(`The constraint "${name}" returned ${print(verdict)}.`, {
        hint: 'It must return true or false, and cannot be async.',
      });
    },
  }));
}
