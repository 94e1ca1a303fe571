import { describeFailure } from '../../compare/create-failure.js';
import { isRealFunction } from '../../compare/opaque-objects.js';
import { print } from '../../compare/print.js';
import { explainVerdict } from '../../compare/verdict.js';
import { createRule, type Definition } from '../../constraints/definition.js';
import { PendingCall, Evaluation } from '../../constraints/evaluation.js';
import * as kinds from '../../constraints/kinds.js';
import { ObservedCall, observeCall } from '../../constraints/observed-call.js';
import type { Rule, Verdict } from '../../constraints/rule.js';
import { UnprivateError } from '../../errors.js';
import { warn } from '../../scope/notes.js';
import { captureCallSite, type Caller } from './call-site.js';
import { createFailure } from './failure.js';
import { AsyncStep, type Link } from './link.js';
import { hasMember } from './members.js';
import { reportRiskyError } from './pending-checks.js';

type DescribeActual = Definition['traits']['describeActual'];

/** Asserts a built-in or custom constraint. */
export function assertConstraint(
  link: Link,
  name: string,
  definition: Definition,
  args: unknown[],
  caller: Caller,
): Link | AsyncStep {
  const { examinesError, acceptsMissing, acceptsPromise, readsCall, expectsAnswer, describeActual } = definition.traits;
  const { blocker, value } = link;
  if (!(blocker?.kind === 'missing' ? acceptsMissing : examinesError || readsCall)) link.require(caller);
  const isPromise = blocker?.kind !== 'exception' && kinds.isThenable(value);
  if (isPromise && !acceptsPromise) refusePromise(link, name);
  // An assertion on the promise itself leaves its rejection unexamined.
  if (!isPromise) link.markAsserted();
  if (readsCall && link.shadowedMethod) refuseShadowed(link.shadowedMethod, name);
  const actual = readsCall ? (link.call ?? readThrow(link)) : value;
  const rule = createRule(name, definition, args);
  if (blocker?.kind === 'exception' && !readsCall && fitsNonError(rule)) link.require(caller);
  const result = finishAssertion(
    link,
    new Evaluation(rule, actual, link.member?.receiver),
    name,
    caller,
    describeActual,
  );
  if (expectsAnswer && isUncalledMethod(link)) reportUncalled(link, name, caller);
  if (blocker?.kind === 'exception') link.blocker = undefined;
  return result;
}

function refuseShadowed(method: string, name: string): never {
  throw new UnprivateError(`${method}() belongs to that(), so the subject's own ${method}() was not called.`, {
    hint: `Write try('${method}').${name}().`,
  });
}

function isUncalledMethod({ value }: Link): boolean {
  return isRealFunction(value) && !/^class\b/.test(Function.prototype.toString.call(value));
}

function reportUncalled({ path }: Link, name: string, caller: Caller): void {
  const heading = `${name}() passed on ${path}, which is a function that was not called.`;
  reportRiskyError(createFailure([heading, 'Call it, or write isCallable() if the function itself is meant.'], caller));
}

/** A rule that any object meets, such as `isTypeOf('object')`, was written for a result and not for an exception. */
function fitsNonError(rule: Rule): boolean {
  try {
    return new Evaluation(rule, { name: '', message: '' }).judge() === true;
  } catch {
    return false;
  }
}

export function refusePromise(link: Link, name: string): never {
  link.markAsserted();
  throw new UnprivateError(`${link.path} is a promise, so ${name}() would not look at its result.`, {
    hint: `Put resolves or rejects before ${name}(), and await the chain.`,
  });
}

/** Evaluates the rule, and fails or warns. If a function under test is async, that happens later. */
export function finishAssertion(
  link: Link,
  evaluation: Evaluation,
  name: string,
  caller: Caller,
  describeActual?: DescribeActual,
): Link | AsyncStep {
  const verdict = evaluation.judge();
  link.latest = evaluation;
  if (verdict === true) return link;
  if (verdict instanceof PendingCall) {
    const site = captureCallSite(caller);
    const resume = (): Link | Promise<Link> => {
      const result = finishAssertion(link, evaluation, name, site, describeActual);
      return result instanceof AsyncStep ? result.link : result;
    };
    return new AsyncStep(verdict.ready.then(resume));
  }
  const error = createAssertionFailure(link, evaluation, name, verdict, caller, describeActual);
  if (!link.isBreakable) throw error;
  warn(`${error.message}\n  ${captureCallSite(caller).frames.split('\n')[1]?.trim() ?? ''}`);
  return link;
}

function createAssertionFailure(
  link: Link,
  { rule, actual, calls }: Evaluation,
  name: string,
  verdict: Exclude<Verdict, true>,
  caller: Caller,
  describeActual: DescribeActual,
): Error {
  const { diff, isInapplicable } = verdict || {};
  const call = actual instanceof ObservedCall ? actual : calls?.get(actual as Function);
  const isThrown = link.blocker?.kind === 'exception';
  let explanation = explainVerdict(verdict, actual, rule.describe);
  const isWhole = explanation.path === '';
  // For a call or a spy, what it did says more than the printed function.
  const summary =
    isWhole && (call ? `It ${call.threw ? 'threw' : 'returned'} ${print(call.value)}.` : describeActual?.(actual));
  if (summary) explanation = { path: '', expectation: explanation.expectation, reason: explanation.reason ?? summary };
  const lines = [
    link.message,
    describeFailure(nameSubject(link), explanation, isThrown && isWhole ? 'It threw' : 'Actual:'),
    isThrown && !isWhole && 'The value is an exception that was thrown.',
    isInapplicable && hasMember(link, name) && `To call its own ${name}(), write do('${name}').`,
  ];
  const cause = call?.threw ? call.value : isThrown ? link.value : undefined;
  const values = rule.details || diff ? { ...rule.details, ...diff } : explanation.parts;
  return createFailure(lines, caller, { actual: link.value, ...values, explanation, cause });
}

/** The path of a long string is its start and end, which the message would then print a second time. */
function nameSubject({ parent, value, path }: Link): string {
  return !parent && typeof value === 'string' && path !== print(value) ? 'the string' : path;
}

/** A getter that threw was not observed as a call, and what it threw need not be an error. */
function readThrow({ blocker, value }: Link): unknown {
  return blocker?.kind === 'exception'
    ? observeCall(() => {
        throw value;
      })
    : value;
}
