/** Finds chains that end without an assertion, and decides whether that fails the test or only makes it risky. */
import { print } from '../../compare/print.js';
import * as kinds from '../../constraints/kinds.js';
import { isObject } from '../../reflect/member.js';
import { currentScope } from '../../scope/current-scope.js';
import { rootScope } from '../../scope/scope.js';
import { captureCallSite, type Caller } from './call-site.js';
import { createFailure, printBriefly } from './failure.js';
import type { Link } from './link.js';
import { addPending, type Severity } from './pending-checks.js';

/** Methods that read like assertions, though they only return a boolean. */
const QUESTION =
  /^#?(?:(?:is|has|can)(?![a-z])|(?:includes|startsWith|endsWith|contains|matches|exists|every|some|test|equals)$)/;

/** Methods of built-ins such as `Array`, `Map` and `Date` that change nothing. */
const READ_ONLY_METHOD =
  /^(?:at|concat|entries|exec|flat|get\w*|has|includes|indexOf|join|keys|lastIndexOf|slice|test|to[A-Z]\w*|valueOf|values|with)$/;

/** Methods of built-ins that exist for their result, though the callback may do something. */
const SEARCH_METHOD = /^(?:filter|find\w*)$/;

/** For the value that `that()` was given, and for the value of a member. Getting it ran none of the user's code. */
export function watchValue(link: Link, caller: Caller): Link {
  const severity = chooseSeverity(link);
  return severity ? watchUnused(link, caller, severity) : link;
}

/** A chain that is stored for several tests to use, as `cart = that(new Cart())` is in a hook, is no mistake. */
function chooseSeverity({ value, parent }: Link): Severity | undefined {
  const scope = currentScope();
  if (scope.isInBody || typeof value === 'boolean') return 'omission';
  if (scope.isInBody === false || (scope.kind === 'suite' && scope !== rootScope)) return undefined;
  return isObject(value) || (!parent && typeof value === 'string') ? 'risk' : 'omission';
}

/** Adds a pending check, which any further step from this link clears. */
export function watchUnused(link: Link, caller: Caller, severity: Severity = 'omission'): Link {
  const site = (link.site = captureCallSite(caller, 'line'));
  link.unused = addPending(severity, () => {
    const subject = link.parent ? `${link.path}, which is ${printBriefly(link.value)}` : `that(${link.path})`;
    return createFailure([`Nothing was asserted about ${subject}.`, suggestAssertion(link)], site);
  });
  return link;
}

function suggestAssertion({ value, member }: Link): string {
  if (typeof value === 'boolean') return 'Add isTrue() or isFalse().';
  if (typeof value === 'function') return `${member ? 'Call it, or add' : 'Add'} an assertion, such as throws().`;
  if (kinds.isThenable(value)) return 'Add resolves or rejects, and await the chain.';
  return 'Add an assertion, such as isEqual(expected) or isNotNull().';
}

/** For the result of a call that returned. `callee` is the function that was called. */
export function watchResult(result: Link, callee: Link, caller: Caller): void {
  const name = String(callee.member?.name ?? '');
  const { value, call, args = [] } = result;
  if (call?.settle) {
    const site = captureCallSite(caller);
    result.onResolved = (resolved) => watchAnswer(resolved, resolved.value, name, site, result);
    // A query builder does nothing until it is awaited.
    if (!kinds.isPromise(value)) watchUnused(result, site, 'risk');
    else void call.settle().then((ending) => ending.threw || watchAnswer(result, ending.value, name, site));
  } else if (typeof value === 'boolean' && QUESTION.test(name)) {
    watchAnswer(result, value, name, caller);
  } else if (isBuiltInMethod(callee) && isReadOnly(callee, name) && !args.some((arg) => typeof arg === 'function')) {
    watchUnused(result, caller);
  } else if (isBuiltInMethod(callee) && SEARCH_METHOD.test(name)) {
    watchUnused(result, caller, 'risk');
  } else watchAnswer(result, value, name, caller);
}

/** An unchecked boolean fails the test if the method's name asks a question, as `isPaid` does. Otherwise it is risky. */
export function watchAnswer(link: Link, answer: unknown, name: string, caller: Caller, source: Link = link): void {
  if (typeof answer !== 'boolean') return;
  const site = captureCallSite(caller);
  const hint = name
    ? 'It is a method of the subject, and no assertion. Add isTrue() or isFalse(), or call it through do().'
    : 'Add isTrue() or isFalse().';
  link.requireAssertion(QUESTION.test(name) ? 'omission' : 'risk', () =>
    createFailure([`Nothing checked that ${source.path} returned ${print(answer)}.`, hint], site),
  );
}

function isBuiltInMethod({ member, value }: Link): boolean {
  // A bound function and a proxy also print as native code, but without a name.
  return member !== undefined && /^function \w+\(\) \{\s*\[native code\]/.test(Function.prototype.toString.call(value));
}

function isReadOnly({ member }: Link, name: string): boolean {
  return !isObject(member!.receiver) || (READ_ONLY_METHOD.test(name) && !/^get(?:OrInsert|Random)/.test(name));
}
