import { explainVerdict } from '../../compare/verdict.js';
import { UnprivateError } from '../../errors.js';
import { reportRisky } from '../../scope/notes.js';
import { describePosition, listValues } from '../collection-access.js';
import { countJudgements, type Definition } from '../definition.js';
import { aCollection, isThenable, kind, refuseKind, refuseWrapped } from '../kinds.js';
import { isInapplicable, type Mismatch, type Rule, type Verdict } from '../rule.js';
import { all, any, not } from './logic.js';
import { sharingSearches } from './search-values.js';

type Lookup = (name: string) => Definition | undefined;

/** Many values against many candidates take quadratic time. */
const MOST_CHECKS = 20_000_000;

/**
 * Reads a name such as `eachStringNotContainsAny`. `Not` applies first, then `Any` or `All`, then `each`. At each step
 * the whole name is tried first, so a constraint may have such a word in its own name.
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
    if (!single?.parameters.length) return undefined;
    if (text.endsWith('All')) return quantify(single, all);
    return quantify(single, find(text.slice(0, -3)) ? any : (rules) => anyNegated(rules, text));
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
  const { readsCall, expectsAnswer, describeActual } = traits;
  return {
    parameters,
    traits: { readsCall, expectsAnswer, describeActual },
    create: (...args) => not(create(...args)),
  };
}

/** `notContainsAny` reads like "contains none", but passes if one candidate is missing. */
function anyNegated(rules: Rule[], name: string): Rule {
  const rule = any(rules);
  let hasReported = false;
  const judge = (actual: unknown): Verdict => {
    const verdict = rule.judge(actual);
    if (verdict !== true || hasReported || rules.every((one) => one.judge(actual) === true)) return verdict;
    hasReported = true;
    reportRisky(
      `${name}() passed because one candidate passes, although another does not. ` +
        `To rule out every candidate, use ${name.slice(0, -3)}All().`,
    );
    return true;
  };
  return rules.length > 1 ? { ...rule, judge } : rule;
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
    create(list: unknown[], ...rest) {
      const rule = join(Array.from(list, (candidate) => create(candidate, ...rest)));
      return { ...rule, judge: (actual) => sharingSearches(() => rule.judge(actual)) };
    },
  };
}

function forEach({ parameters, traits, create }: Definition): Definition {
  const refusePromises = (rule: Rule): Rule => ({
    ...rule,
    judge: (actual) => (isThenable(actual) ? refuseWrapped(actual)! : rule.judge(actual)),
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
      if (!aCollection.has(actual)) return refuseKind(aCollection, actual);
      let undecided: Mismatch | undefined;
      const values = listValues(actual);
      const limit = countJudgements() + MOST_CHECKS + values.length * 10;
      for (const [index, value] of values.entries()) {
        if (countJudgements() > limit) refuseTooManyChecks();
        const verdict = rule.judge(value);
        if (verdict === true || (undecided && isInapplicable(verdict))) continue;
        const mismatch: Mismatch = {
          ...(verdict || {}),
          diff: (verdict && verdict.diff) || (rule.details && { actual: value, expected: rule.details.expected }),
          explain() {
            const explanation = explainVerdict(verdict, value, rule.describe);
            return { ...explanation, path: describePosition(actual, index) + explanation.path };
          },
        };
        if (!mismatch.isInapplicable) return mismatch;
        undecided = mismatch;
      }
      return undecided ?? true;
    },
  };
}

function refuseTooManyChecks(): never {
  throw new UnprivateError('Checking each value takes more than 20,000,000 single checks, which is the limit.', {
    hint: 'Put the candidates in a Set, and write eachSatisfies((value) => set.has(value)).',
  });
}

function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

function uncapitalize(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}
