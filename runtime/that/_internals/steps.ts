import { takesCount, type Definition } from '../../constraints/definition.js';
import { findDefinition } from '../../constraints/registry.js';
import { UnprivateError } from '../../errors.js';
import { assertConstraint } from './assertions.js';
import { captureCallSite, setCallSite, type Caller } from './call-site.js';
import { call } from './calls.js';
import { findChainMethod, callChainMethod, type ChainMethod } from './chain-methods.js';
import { createFailure } from './failure.js';
import { Link, PlainValue, type AsyncStep } from './link.js';
import { hasMember, readMember, runsUserGetter } from './members.js';
import { addPending, clearPending, type PendingCheck } from './pending-checks.js';
import { expectSettlement } from './promises.js';
import { watchUnused, watchValue } from './unchecked.js';

/** The chain methods that neither assert nor do anything, so that a chain cannot end with them. */
const PASSIVE_METHODS = new Set(['and', 'as', 'break', 'exit']);

/** The chain methods that could pass for a call of the subject's own method of that name. */
const SHADOWING_METHODS = new Set(['as', 'break', 'echo', 'exit']);

/**
 * The name of an assertion or a chain method, read but not yet called. The next step decides what it means:
 * `that(bag).count(3)` calls our assertion, and `that(bag).count.is(3)` reads the subject's member.
 */
export class UncalledName {
  readonly #pending: PendingCheck | undefined;

  constructor(
    readonly link: Link,
    readonly name: string,
    readonly meaning: ChainMethod | Definition,
    caller: Caller,
  ) {
    if (!PASSIVE_METHODS.has(name)) link.markUsed();
    if (name === 'and') return;
    // The first name after `that()` borrows its line, since a second stack would double the cost of an assertion.
    const site = link.site ?? captureCallSite(caller, 'line');
    link.site = undefined;
    this.#pending = addPending('omission', () => {
      const heading = `${name} was read on ${link.path} but never called, so it checked nothing.`;
      return createFailure([heading, `Write ${name}(). If it is written so, one of its arguments threw.`], site);
    });
  }

  markUsed(): void {
    clearPending(this.#pending);
  }
}

/** What a chain's proxy currently stands for. */
export type Position = Link | UncalledName;

export type Outcome = Position | PlainValue | AsyncStep;

/** Reads a property of the chain. */
export function stepInto(position: Position, name: string | symbol, caller: Caller): Outcome {
  const link = toLink(position, caller);
  if (typeof name === 'symbol')
    return hasMember(link, name) ? readMember(link, name, caller) : new PlainValue(undefined);
  const meaning = findChainMethod(name) ?? findDefinition(name);
  if (meaning) return new UncalledName(link, name, meaning, caller);
  if (name === 'resolves' || name === 'rejects') return expectSettlement(link, name, caller);
  const member = readMember(link, name, caller);
  // Runners read `constructor` of any value that they print.
  if (member.blocker || name === 'constructor') return member;
  const mayBeMeant = typeof member.value !== 'boolean' && runsUserGetter(link, name);
  return mayBeMeant ? watchUnused(member, caller, 'risk') : watchValue(member, caller);
}

/** Calls the chain. */
export function stepCall(position: Position, args: unknown[], caller: Caller): Outcome {
  if (position instanceof Link) return call(position, args, 'hold', caller);
  position.markUsed();
  const { link, name, meaning } = position;
  if (!takesCount(meaning.parameters, args.length) && hasMember(link, name)) {
    const member = readMember(link, name, caller);
    if (typeof member.value === 'function') return call(member, args, 'hold', caller);
  }
  if (!('act' in meaning)) return assertConstraint(link, name, meaning, args, caller);
  const outcome = callChainMethod(link, name, meaning, args, caller);
  if (outcome instanceof Link && SHADOWING_METHODS.has(name) && hasMember(link, name)) outcome.shadowedMethod = name;
  return outcome;
}

export function toLink(position: Position, caller: Caller): Link {
  if (position instanceof Link) return position;
  position.markUsed();
  const { link, name } = position;
  if (name === 'and') return link;
  link.require(caller);
  if (hasMember(link, name)) return readMember(link, name, caller);
  throw new UnprivateError(`${name} has to be called: ${link.path} has no member of that name.`, {
    hint: `Write ${name}().`,
  });
}

/** Makes the user's line the top frame of an `UnprivateError`. Other errors are left as they are. */
export function pointAtCaller(error: unknown, caller: Caller): unknown {
  return error instanceof UnprivateError ? setCallSite(error, caller) : error;
}
