import { print } from '../../compare/print.js';
import type { Run } from '../../constraints/internal.js';
import { UnprivateError } from '../../errors.js';
import { call } from './calls.js';
import { holdException, summarize } from './exceptions.js';
import { createFailure, printBriefly } from './failure.js';
import { Later, Link } from './link.js';
import { pin, type Origin } from './site.js';

/** `resolves` and `rejects`: the promise has to end that way. A function is called first. */
export function expectSettlement(link: Link, word: 'resolves' | 'rejects', origin: Origin): Later {
  const site = pin(origin);
  const promised = typeof link.require(site) === 'function' ? call(link, [], 'hold', site) : link;
  const value = promised.require(site);
  if (typeof (value as PromiseLike<unknown> | null | undefined)?.then !== 'function') {
    throw new UnprivateError(`${word} needs a promise, but ${promised.path} is ${printBriefly(value)}.`, {
      hint: word === 'rejects' ? 'For a call that throws at once, use wasThrown() or throws().' : 'Leave it out.',
    });
  }
  const check = ([result, rejected]: [Link, boolean]): Link => {
    if (rejected === (word === 'rejects')) return result;
    const heading = `Failed asserting that ${promised.path} ${word}.`;
    const detail = rejected
      ? `It was rejected with ${summarize(result.value)}`
      : `It resolved to ${print(result.value)}.`;
    const lines = link.message ? [link.message, heading, detail] : [heading, detail];
    throw createFailure(lines, site, { cause: rejected ? result.value : undefined });
  };
  return new Later(settle(promised, `.${word}`).then(check));
}

/** `await` on a link that holds a promise. A rejection is treated as its call treats an exception. */
export async function awaitLink(link: Link, origin: Origin): Promise<Link> {
  const site = pin(origin);
  const [result, rejected] = await settle(link, '');
  if (rejected && link.onThrow === 'propagate') throw result.value;
  return rejected ? holdException(result, site, link.onThrow === 'accept') : result;
}

/** Gives the link for the result or the reason, and whether it was a rejection. */
async function settle(link: Link, step: string): Promise<[Link, boolean]> {
  link.markExamined();
  const run: Run | undefined = await link.run?.settled;
  const [value, rejected] = await Promise.resolve(link.value).then(
    (result) => [result, false] as const,
    (reason: unknown) => [reason, true] as const,
  );
  const { args, message, isBreakable } = link;
  const result = Object.assign(new Link(value, link, () => step), { run, args, message, isBreakable });
  if (!rejected) link.onAnswer?.(result, value);
  return [result, rejected];
}
