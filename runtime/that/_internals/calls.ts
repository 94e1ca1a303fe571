import { readOpaqueLabel } from '../../compare/opaque.js';
import { describeKey, refuseClass, startRun, type Run } from '../../constraints/internal.js';
import { UnprivateError } from '../../errors.js';
import { isClass, isObject } from '../../reflect/internal.js';
import { createUnexaminedError, holdException } from './exceptions.js';
import { createFailure, printBriefly } from './failure.js';
import { describeCall, Link, type OnThrow } from './link.js';
import { createUnknownNameError, hasMember, readMember } from './members.js';
import { pin, place, type Origin } from './site.js';

type Callable = (...args: unknown[]) => unknown;

/** Methods that read like assertions, though they only return a boolean. */
const QUESTION =
  /^(?:(?:is|has|can)(?![a-z])|(?:includes|startsWith|endsWith|contains|matches|exists|every|some|test|equals)$)/;

/** The method of this name, or with no name the subject itself. */
export function findCallee(link: Link, name: unknown, origin: Origin): Link {
  return name == null ? link : readMember(link, name as PropertyKey, origin);
}

export function bind(callee: Link, origin: Origin): Callable {
  const method = callee.require(origin);
  if (typeof method === 'function') {
    refuseClass(method);
    return (...args) => Reflect.apply(method, callee.member?.receiver, args);
  }
  throw new UnprivateError(`${callee.path} cannot be called: it is ${printBriefly(method)}.`, {
    hint: 'Leave out the parentheses to go on with its value.',
  });
}

/** A function that calls with `bound`, apart from those that its own arguments replace. */
export function defer(callee: Link, bound: unknown[], origin: Origin): Link {
  const method = bind(callee, origin);
  return follow(callee, bound, (...args: unknown[]) => method(...args, ...bound.slice(args.length)));
}

export function call(callee: Link, args: unknown[], onThrow: OnThrow, origin: Origin): Link {
  const method = bind(callee, origin);
  const run = startRun(() => method(...args));
  const result = conclude(follow(callee, args, run.value), run, args, onThrow, origin);
  const { parent, member } = callee;
  if (onThrow !== 'hold' || run.threw || !parent || !member) return result;
  if (isMock(parent.value) && !hasMember(parent, member.name)) {
    // The mock of an interface answers to any name, so a misspelt assertion would be one more of its methods.
    const site = pin(origin);
    result.demandExamination(() => place(createUnknownNameError(parent, member.name), site));
  } else if (QUESTION.test(String(member.name))) demandAnswer(result, run, pin(origin));
  return result;
}

function isMock(value: unknown): boolean {
  return isObject(value) && readOpaqueLabel(value) !== undefined;
}

/** A boolean that the call returns, now or through its promise, has to be checked. */
function demandAnswer(result: Link, run: Run, site: Origin): void {
  const hint = 'It is a method of the subject, and no assertion. Add isTrue() or isFalse(), or call it through do().';
  const demand = (holder: Link, answer: unknown): void => {
    if (typeof answer !== 'boolean') return;
    holder.demandExamination(() =>
      createFailure([`Nothing checked that ${result.path} returned ${answer}.`, hint], site),
    );
  };
  result.onAnswer = demand;
  demand(result, run.value);
  void run.settled?.then(({ threw, value }) => threw || demand(result, value));
}

export function construct(link: Link, args: unknown[], origin: Origin): Link {
  const type = link.require(origin);
  if (!isClass(type)) {
    throw new UnprivateError(`new() needs a class, but ${link.path} is ${printBriefly(type)}.`, {
      hint: 'Write that(Class).new(...args).',
    });
  }
  const run = startRun(() => Reflect.construct(type, args));
  return conclude(new Link(run.value, link, () => describeCall('.new', args)), run, args, 'hold', origin);
}

/** The result of a method follows the method's object, so that `exit()` leads there. */
function follow(callee: Link, args: unknown[], value: unknown): Link {
  const { parent, member } = callee;
  if (!parent || !member) return new Link(value, callee, () => describeCall('', args));
  return new Link(value, parent, () => describeCall(describeKey(member.name), args));
}

function conclude(result: Link, run: Run, args: unknown[], onThrow: OnThrow, origin: Origin): Link {
  if (run.threw && onThrow === 'propagate') throw run.value;
  result.run = run;
  result.args = args;
  result.onThrow = onThrow;
  if (run.settled) {
    // Measuring the call has marked its promise as handled, so Node will not report a rejection.
    const site = pin(origin);
    void run.settled.then(({ threw, value }) => {
      if (threw) result.demandExamination(() => createUnexaminedError(result, value, site));
    });
  }
  return run.threw ? holdException(result, origin, onThrow === 'accept') : result;
}
