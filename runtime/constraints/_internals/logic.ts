import { explainVerdict, type Explanation } from '../../compare/verdict.js';
import { isInapplicable, type Mismatch, type Rule, type Verdict } from '../rule.js';

const VERBS: Record<string, string> = {
  is: 'is not',
  was: 'was not',
  has: 'does not have',
  matches: 'does not match',
  finishes: 'does not finish',
  satisfies: 'does not satisfy',
  ...Object.fromEntries(
    ['contain', 'start', 'end', 'exist', 'throw', 'print', 'equal'].map((verb) => [`${verb}s`, `does not ${verb}`]),
  ),
};

const MOST_DESCRIBED = 20;

export function not(rule: Rule): Rule {
  const describe = (): string => {
    const phrase = rule.describe();
    const [verb = ''] = phrase.split(' ', 1);
    const isSimple = Object.hasOwn(VERBS, verb) && !rule.isCompound && !phrase.startsWith(`${verb} not `);
    return isSimple ? VERBS[verb] + phrase.slice(verb.length) : `does not meet (${phrase})`;
  };
  const judge = (actual: unknown): Verdict => {
    const verdict = rule.judge(actual);
    if (!isInapplicable(verdict)) return verdict !== true;
    // The rule's own explanation says what it expected, which is the opposite.
    const explain = (): Explanation => {
      const { path, reason } = explainVerdict(verdict, actual, rule.describe);
      return { path: '', expectation: describe(), actual, reason: path && reason ? `At ${path}: ${reason}` : reason };
    };
    return verdict.explain ? { ...verdict, explain } : verdict;
  };
  return { describe, judge };
}

export function all(rules: readonly Rule[]): Rule {
  return join(rules, 'and', (actual) => {
    let undecided: Mismatch | undefined;
    for (const rule of rules) {
      const verdict = rule.judge(actual);
      if (isInapplicable(verdict)) undecided ??= verdict;
      else if (verdict !== true)
        return { ...(verdict || {}), explain: () => explainVerdict(verdict, actual, rule.describe) };
    }
    return undecided ?? true;
  });
}

export function any(rules: readonly Rule[]): Rule {
  return join(rules, 'or', (actual) => {
    let undecided: Mismatch | undefined;
    let reason: string | undefined;
    for (const rule of rules) {
      const verdict = rule.judge(actual);
      if (verdict === true) return true;
      if (isInapplicable(verdict)) undecided ??= verdict;
      else if (verdict) reason ??= verdict.reason;
    }
    return undecided ?? { reason };
  });
}

export function exactlyOne(rules: readonly Rule[]): Rule {
  return join(rules, 'or else', (actual) => {
    const verdicts = rules.map((rule) => rule.judge(actual));
    const met = verdicts.filter((verdict) => verdict === true).length;
    return met === 1 || (met === 0 && verdicts.find(isInapplicable)) || { reason: `It meets ${met} of them.` };
  });
}

function join(rules: readonly Rule[], word: string, judge: (actual: unknown) => Verdict): Rule {
  if (rules.length === 1) return rules[0]!;
  const describePart = (rule: Rule): string => (rule.isCompound ? `(${rule.describe()})` : rule.describe());
  const more = rules.length > MOST_DESCRIBED ? [`${rules.length - MOST_DESCRIBED} more`] : [];
  const describe = (): string => [...rules.slice(0, MOST_DESCRIBED).map(describePart), ...more].join(` ${word} `);
  return { describe, judge, isCompound: true };
}
