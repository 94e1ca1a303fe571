import { print } from '../../compare/print.js';
import * as kinds from '../../constraints/kinds.js';
import { observeCall } from '../../constraints/observed-call.js';
import { UnprivateError } from '../../errors.js';
import { captureCallSite, type Caller } from './call-site.js';
import { call } from './calls.js';
import { holdException, summarize } from './exceptions.js';
import { createFailure, printBriefly } from './failure.js';
import { AsyncStep, Link } from './link.js';
import { addPending, clearPending } from './pending-checks.js';
import { watchAnswer } from './unchecked.js';

/** `resolves` and `rejects`: the promise has to end that way. A function is called first. */
export function expectSettlement(link: Link, ending: 'resolves' | 'rejects', caller: Caller): AsyncStep {
  const site = captureCallSite(caller);
  const promised = typeof link.require(site) === 'function' ? call(link, [], 'hold', site) : link;
  const value = promised.require(site);
  if (!kinds.isThenable(value)) {
    throw new UnprivateError(`${ending} needs a promise, but ${promised.path} is ${printBriefly(value)}.`, {
      hint: ending === 'rejects' ? 'For a call that throws at once, use wasThrown() or throws().' : 'Leave it out.',
    });
  }
  const check = ([result, rejected]: [Link, boolean]): Link => {
    if (rejected === (ending === 'rejects')) return result;
    const heading = `Failed asserting that ${promised.path} ${ending}.`;
    const detail = rejected
      ? `It was rejected with ${summarize(result.value)}`
      : `It resolved to ${print(result.value)}.`;
    const lines = link.message ? [link.message, heading, detail] : [heading, detail];
    throw createFailure(lines, site, { cause: rejected ? result.value : undefined });
  };
  return new AsyncStep(settle(promised, `.${ending}`).then(check));
}

/** `await` on a link that holds a promise. A rejection is treated as its call treats an exception. */
export async function awaitLink(link: Link, caller: Caller): Promise<Link> {
  const site = captureCallSite(caller);
  const pending = addPending('omission', () => createUnfinishedError(`The chain that awaits ${link.path}`, site));
  const [result, rejected] = await settle(link, '').finally(() => clearPending(pending));
  if (!rejected && !link.call) watchAnswer(result, result.value, '', site);
  if (rejected && link.onThrow === 'propagate') throw result.value;
  return rejected ? holdException(result, site, link.onThrow === 'accept') : result;
}

/** For a chain that something awaits, but that is still waiting when its test ends. */
export function createUnfinishedError(subject: string, site: Caller): Error {
  const hint =
    'The test must wait for it too. In place of forEach(async …), write a for...of loop or await Promise.all().';
  return createFailure([`${subject} had not finished when the test ended, so its result was lost.`, hint], site);
}

/** Gives the link for the result or the reason, and whether it was a rejection. */
async function settle(link: Link, step: string): Promise<[Link, boolean]> {
  link.markAsserted();
  // `then` is called only once, since a query builder would run its query again.
  const observed = await (link.call?.settle ?? (link.settle ??= observeCall(() => link.value).settle!))();
  const { value, threw } = observed;
  const { args, message, isBreakable } = link;
  const result = Object.assign(new Link(value, link, () => step), {
    call: link.call && observed,
    args,
    message,
    isBreakable,
  });
  if (!threw) link.onResolved?.(result);
  return [result, threw];
}
