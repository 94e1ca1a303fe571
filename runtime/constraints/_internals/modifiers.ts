import { types } from 'node:util';
import { print } from '../../compare/print.js';
import { describePosition, listValues } from './contents.js';
import type { Definition } from './definition.js';
import { aCollection, kind } from './kinds.js';
import { all, any, not } from './logic.js';
import { isUnfit, unfit, type Mismatch, type Rule } from './rule.js';

type Lookup = (name: string) => Definition | undefined;

/**
 * Reads a name such as `eachStringNotContainsAny`. Modifiers nest as each(Any or All(Not(constraint))). At each step
 * the name as it stands is tried first, so a constraint may have such a word in its own name.
 */
export function resolveModifiers(name: string, find: Lookup): Definition | undefined {
  const findNegated: Lookup = (text) => {
    const base = find(text);
    if (base) return base;
    const cuts = [...text.matchAll(/^not(?=[A-Z])|Not(?![a-z])/g)].map(({ index }) =>
      index === 0 ? uncapitalize(text.slice(3)) : text.slice(0, index) + text.slice(index + 3),
    );
    const positive = cuts.map(find).find(Boolean);
    return positive && negate(positive);
  };
  const findQuantified: Lookup = (text) => {
    const base = findNegated(text);
    if (base || !/.A(?:ny|ll)$/.test(text)) return base;
    const single = findNegated(text.slice(0, -3));
    return single?.parameters.length ? quantify(single, text.endsWith('Any') ? any : all) : undefined;
  };
  const base = findQuantified(name);
  if (base || !/^each[A-Z]/.test(name)) return base;
  const single = findQuantified(uncapitalize(name.slice(4)));
  return single && forEach(single);
}

/** The usual spellings of a name with modifiers, for suggestions. */
export function listSpellings(name: string, { parameters }: Definition): string[] {
  const usual = name.replace(
    /^(?:is|was)(?![a-z])|Is$|(?=Equals|Exists|Contains|Has|Matches|StartsWith|EndsWith)/,
    '$&Not',
  );
  const signs = [name, usual, `not${capitalize(name)}`];
  const suffixes = parameters.length > 0 ? ['', 'Any', 'All'] : [''];
  const quantified = signs.flatMap((sign) => suffixes.map((suffix) => sign + suffix));
  return [...quantified, ...quantified.map((spelling) => `each${capitalize(spelling)}`)];
}

function negate({ parameters, traits, create }: Definition): Definition {
  return { parameters, traits: { readsRun: traits.readsRun }, create: (...args) => not(create(...args)) };
}

function quantify({ parameters, traits, create }: Definition, join: (rules: Rule[]) => Rule): Definition {
  const first = parameters[0]!;
  const candidates = kind(
    `an array of one candidate or more, each ${first.name}`,
    (value) => Array.isArray(value) && value.length > 0 && [...value].every(first.has),
  );
  return {
    parameters: [candidates, ...parameters.slice(first.occurs === 'any number' ? 0 : 1)],
    traits,
    create: (list: unknown[], ...rest) => join([...list].map((candidate) => create(candidate, ...rest))),
  };
}

function forEach({ parameters, traits, create }: Definition): Definition {
  const refusePromises = (rule: Rule): Rule => ({
    ...rule,
    judge: (actual) => (types.isPromise(actual) ? unfit('It is a promise: await it first.') : rule.judge(actual)),
  });
  return {
    parameters,
    traits: {},
    create: (...args) => each(traits.acceptsPromise ? create(...args) : refusePromises(create(...args))),
  };
}

export function each(rule: Rule): Rule {
  return {
    describe: () => `has only values of which each ${rule.describe()}`,
    judge(actual) {
      if (!aCollection.has(actual)) return unfit(`It is not ${aCollection.name}.`);
      let undecided: Mismatch | undefined;
      for (const [index, value] of listValues(actual).entries()) {
        const verdict = rule.judge(value);
        if (verdict === true || (undecided && isUnfit(verdict))) continue;
        const { reason = '', diff, unfit } = verdict || {};
        const mismatch = {
          reason: `The value at ${describePosition(actual, index)} is ${print(value)}. ${reason}`.trimEnd(),
          diff: diff ?? (rule.details && { actual: value, expected: rule.details.expected }),
          unfit,
        };
        if (!unfit) return mismatch;
        undecided = mismatch;
      }
      return undecided ?? true;
    },
  };
}

function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

function uncapitalize(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}
