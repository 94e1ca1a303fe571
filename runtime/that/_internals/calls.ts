import { readOpaqueLabel } from '../../compare/opaque-objects.js';
import { printKey } from '../../compare/print.js';
import { refuseClass } from '../../constraints/evaluation.js';
import * as kinds from '../../constraints/kinds.js';
import { observeCall, type ObservedCall } from '../../constraints/observed-call.js';
import { UnprivateError } from '../../errors.js';
import { isClass, isObject } from '../../reflect/member.js';
import { captureCallSite, setCallSite, type Caller } from './call-site.js';
import { createUnexaminedError, holdException } from './exceptions.js';
import { printBriefly } from './failure.js';
import { describeCall, Link, type OnThrow } from './link.js';
import { createUnknownNameError, hasMember, readMember } from './members.js';
import { watchResult, watchUnused } from './unchecked.js';

type Callable = (...args: unknown[]) => unknown;

/** The method of this name, or with no name the subject itself. */
export function findCallee(link: Link, name: unknown, caller: Caller): Link {
  return name == null ? link : readMember(link, name as PropertyKey, caller);
}

export function bind(callee: Link, caller: Caller): Callable {
  const method = callee.require(caller);
  if (typeof method === 'function') {
    refuseClass(method);
    return (...args) => Reflect.apply(method, callee.member?.receiver, args);
  }
  throw new UnprivateError(`${callee.path} cannot be called: it is ${printBriefly(method)}.`, {
    hint: 'Leave out the parentheses to go on with its value.',
  });
}

/** A function that calls with `bound`, apart from those that its own arguments replace. */
export function defer(callee: Link, bound: unknown[], caller: Caller): Link {
  const method = bind(callee, caller);
  const deferred = (...args: unknown[]): unknown => method(...args, ...bound.slice(args.length));
  return watchUnused(createResultLink(callee, bound, deferred), caller);
}

export function call(callee: Link, args: unknown[], onThrow: OnThrow, caller: Caller): Link {
  const method = bind(callee, caller);
  const observed = observeCall(() => method(...args));
  const result = attachCall(createResultLink(callee, args, observed.value), observed, args, onThrow, caller);
  const { parent, member } = callee;
  if (onThrow !== 'hold' || observed.threw) return result;
  if (parent && member && isMock(parent.value) && !hasMember(parent, member.name)) {
    // The mock of an interface answers to any name, so a misspelt assertion would be one more of its methods.
    const site = captureCallSite(caller);
    result.requireAssertion('error', () => setCallSite(createUnknownNameError(parent, member.name), site));
  } else watchResult(result, callee, caller);
  return result;
}

function isMock(value: unknown): boolean {
  return isObject(value) && readOpaqueLabel(value) !== undefined;
}

export function construct(link: Link, args: unknown[], caller: Caller): Link {
  const type = link.require(caller);
  if (!isClass(type)) {
    throw new UnprivateError(`new() needs a class, but ${link.path} is ${printBriefly(type)}.`, {
      hint: 'Write that(Class).new(...args).',
    });
  }
  const observed = observeCall(() => Reflect.construct(type, args));
  return attachCall(new Link(observed.value, link, () => describeCall('.new', args)), observed, args, 'hold', caller);
}

/** The parent of a method's result is the method's object, so that `exit()` leads there. */
function createResultLink(callee: Link, args: unknown[], value: unknown): Link {
  const { parent, member } = callee;
  if (!parent || !member) return new Link(value, callee, () => describeCall('', args));
  return new Link(value, parent, () => describeCall(printKey(member.name), args));
}

function attachCall(result: Link, observed: ObservedCall, args: unknown[], onThrow: OnThrow, caller: Caller): Link {
  if (observed.threw && onThrow === 'propagate') throw observed.value;
  result.call = observed;
  result.args = args;
  result.onThrow = onThrow;
  if (observed.settle && kinds.isPromise(observed.value)) {
    // Measuring the call has marked its promise as handled, so Node will not report a rejection.
    const site = captureCallSite(caller);
    void observed.settle().then(({ threw, value }) => {
      if (threw) result.requireAssertion('error', () => createUnexaminedError(result, value, site));
    });
  }
  return observed.threw ? holdException(result, caller, onThrow === 'accept') : result;
}
