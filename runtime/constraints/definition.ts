import { print } from '../compare/print.js';
import { UnprivateError } from '../errors.js';
import { refuseKind, type Kind } from './kinds.js';
import type { Rule } from './rule.js';

/** How `that()` treats a constraint. */
export interface Traits {
  /** It may be asserted of a held exception, and then counts as having examined it. */
  readonly examinesError?: boolean;
  /** It means something for a promise itself, as opposed to its result. */
  readonly acceptsPromise?: boolean;
  /** It judges how a call ended, and takes the `ObservedCall` in place of the value. */
  readonly readsCall?: boolean;
  /** It may be asked of a member that does not exist. */
  readonly acceptsMissing?: boolean;
  /** It is meant for the answer of a function, so passing on the function itself is probably a mistake. */
  readonly expectsAnswer?: boolean;
  /** Gives the line that a failure shows in place of the printed value. */
  readonly describeActual?: (actual: unknown) => string | undefined;
}

/** A constraint before it has its arguments. */
export interface Definition<Subject = unknown, Args extends unknown[] = any[]> {
  readonly parameters: readonly Kind[];
  readonly traits: Traits;
  /** Does not validate its arguments. `createRule` does. */
  create(...args: Args): Rule;
  /** For the types only. */
  readonly subject?: Subject;
}

let judgements = 0;

/** How many single checks all constraints have made so far. */
export function countJudgements(): number {
  return judgements;
}

/** @param subject - The values that it applies to. Any other fails it, and its negation too. */
export function define<Subject, Args extends unknown[]>(
  subject: Kind<Subject>,
  parameters: readonly Kind[],
  create: (...args: Args) => Rule<Subject>,
  traits: Traits = {},
): Definition<Subject, Args> {
  return {
    parameters,
    traits,
    create(...args) {
      const { describe, judge, details, isCompound } = create(...args);
      return {
        describe,
        details,
        isCompound,
        judge(actual) {
          judgements++;
          return subject.has(actual) ? judge(actual) : refuseKind(subject, actual);
        },
      };
    },
  };
}

/** A constraint that takes no arguments. */
export function definePredicate<Subject>(
  subject: Kind<Subject>,
  description: string,
  test: (actual: Subject) => boolean,
  traits?: Traits,
): Definition<Subject, []> {
  return define(subject, [], () => ({ describe: () => description, judge: test }), traits);
}

/** A constraint with all its arguments given. */
export function preset<Subject, Args extends unknown[]>(
  definition: Definition<Subject, Args>,
  ...args: Args
): Definition<Subject, []> {
  return { parameters: [], traits: definition.traits, create: () => definition.create(...args) };
}

export function takesCount(parameters: readonly Kind[], count: number): boolean {
  const next = parameters[count];
  if (next) return next.occurs === 'optional' || next.occurs === 'any number';
  const last = parameters.at(-1)?.occurs;
  return count === parameters.length || last === 'repeated' || last === 'any number';
}

export function createRule(name: string, definition: Definition, args: unknown[]): Rule {
  checkArguments(name, definition.parameters, args);
  return definition.create(...args);
}

/** Makes sure that a missing or wrong argument is never coerced into something that passes. */
export function checkArguments(name: string, parameters: readonly Kind[], args: readonly unknown[]): void {
  const fits = (arg: unknown, index: number): boolean => (parameters[index] ?? parameters.at(-1)!).has(arg);
  if (takesCount(parameters, args.length) && args.every(fits)) return;
  const wanted = parameters.map(({ name, occurs }) => (occurs ? `${name} (${occurs})` : name)).join(', then ');
  const given = args.map((arg) => print(arg, { depth: 2, total: 200 })).join(', ');
  throw new UnprivateError(args.length > 0 ? `${name}() cannot take ${given}.` : `${name}() needs an argument.`, {
    hint: `It takes ${wanted || 'no arguments'}.`,
  });
}
