import { types } from 'node:util';
import { print } from '../../compare/print.js';
import {
  createRule,
  Run,
  startRun,
  Suspension,
  Trial,
  type Definition,
  type Rule,
  type Verdict,
} from '../../constraints/internal.js';
import { UnprivateError } from '../../errors.js';
import { warn } from '../../lifecycle/notes.js';
import { createFailure } from './failure.js';
import { Later, type Link } from './link.js';
import { hasMember } from './members.js';
import { pin, type Origin } from './site.js';

/** Asserts a constraint of the registry. */
export function assertConstraint(
  link: Link,
  name: string,
  definition: Definition,
  args: unknown[],
  origin: Origin,
): Link | Later {
  const { examinesError, acceptsMissing, acceptsPromise, readsRun } = definition.traits;
  const { obstacle, value } = link;
  if (!(obstacle?.kind === 'missing' ? acceptsMissing : examinesError || readsRun)) link.require(origin);
  const isPromise = typeof value === 'object' && types.isPromise(value);
  if (isPromise && !acceptsPromise) refusePromise(link, name);
  // That it is a promise says nothing of how it ends.
  if (!isPromise) link.markExamined();
  const actual = readsRun ? (link.run ?? readThrow(link)) : value;
  const rule = createRule(name, definition, args);
  if (obstacle?.kind === 'exception' && !readsRun && fitsNonError(rule)) link.require(origin);
  const result = conclude(link, new Trial(rule, actual, link.member?.receiver), name, origin);
  if (obstacle?.kind === 'exception') link.obstacle = undefined;
  return result;
}

/** A rule such as `isTypeOf('object')` was written for a result, and says nothing of an exception in its place. */
function fitsNonError(rule: Rule): boolean {
  try {
    return new Trial(rule, { name: '', message: '' }).judge() === true;
  } catch {
    return false;
  }
}

export function refusePromise(link: Link, name: string): never {
  link.markExamined();
  throw new UnprivateError(`${link.path} is a promise, so ${name}() would not look at its result.`, {
    hint: `Put resolves or rejects before ${name}(), and await the chain.`,
  });
}

/** Judges, and fails or warns. If a function under test is async, that happens later. */
export function conclude(link: Link, trial: Trial, name: string, origin: Origin): Link | Later {
  const verdict = trial.judge();
  link.latest = trial;
  if (verdict === true) return link;
  if (verdict instanceof Suspension) {
    const site = pin(origin);
    const resume = (): Link | Promise<Link> => {
      const result = conclude(link, trial, name, site);
      return result instanceof Later ? result.link : result;
    };
    return new Later(verdict.ready.then(resume));
  }
  const error = describeFailure(link, trial, name, verdict, origin);
  if (!link.isBreakable) throw error;
  warn(`${error.message}\n  ${pin(origin).frames.split('\n')[1]?.trim() ?? ''}`);
  return link;
}

function describeFailure(
  link: Link,
  { rule, actual, runs }: Trial,
  name: string,
  verdict: Exclude<Verdict, true>,
  origin: Origin,
): Error {
  const { reason, diff, unfit } = verdict || {};
  const run = actual instanceof Run ? actual : runs?.get(actual as Function);
  const isThrown = link.obstacle?.kind === 'exception';
  const ending = run && `It ${run.threw ? 'threw' : 'returned'} ${print(run.value)}.`;
  const lines = [
    ...(link.message ? [link.message] : []),
    `Failed asserting that ${link.path} ${rule.describe()}.`,
    run ? (reason ?? ending) : `${isThrown ? 'It threw' : 'Actual:'} ${print(actual)}`,
    !run && reason,
    unfit && hasMember(link, name) && `To call its own ${name}(), write do('${name}').`,
  ];
  const cause = run?.threw ? run.value : isThrown ? link.value : undefined;
  return createFailure(lines, origin, { actual: link.value, ...rule.details, ...diff, cause });
}

/** A getter that threw has no run, and what it threw need not be an error. */
function readThrow({ obstacle, value }: Link): unknown {
  return obstacle?.kind === 'exception'
    ? startRun(() => {
        throw value;
      })
    : value;
}
