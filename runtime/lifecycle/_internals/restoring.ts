import { DISPOSE } from '../../dispose.js';
import { UnprivateError } from '../../errors.js';
import { MemberAccess } from '../../reflect/member-access.js';
import { label } from '../../reflect/member.js';
import { Target } from '../../reflect/target.js';
import { currentScope } from '../../scope/current-scope.js';
import type { Scope } from '../../scope/scope.js';
import { finalizeAtTestEnd, undoAfterTest } from '../../scope/test-end.js';
import type { Restorer, RewrittenProperty } from '../types.js';
import { checkArgument } from './check-argument.js';

export function finalize(callback: () => unknown): void {
  checkArgument(
    typeof callback === 'function',
    'finalize() takes a function',
    callback,
    'Write finalize(() => close()).',
  );
  finalizeAtTestEnd(callback);
}

export function restorer(
  setter: (...args: any[]) => unknown,
  initial: readonly unknown[],
  final?: readonly unknown[],
): Restorer {
  const hint =
    "Write restorer(setLocale, ['de']), or with the arguments that restore: restorer(setLocale, ['de'], ['en']).";
  checkArgument(typeof setter === 'function', 'restorer() takes a function', setter, hint);
  for (const args of [initial, final ?? []])
    checkArgument(Array.isArray(args), 'restorer() takes arguments as an array', args, hint);
  const earlier = setter(...initial) as PromiseLike<unknown> | undefined;
  const undo = (value: unknown): unknown => setter(...(final ?? [value]));
  const restore = undoOnce(() => (typeof earlier?.then === 'function' ? earlier.then(undo) : undo(earlier)));
  return Object.assign(restore, { [DISPOSE]: restore });
}

export function rewriteProperty(
  target: unknown,
  name: PropertyKey,
  rewriter?: (value: any) => unknown,
): RewrittenProperty {
  checkArgument(
    rewriter === undefined || typeof rewriter === 'function',
    'rewriteProperty() takes a function from the old value to the new',
    rewriter,
    'To set a fixed value, wrap it: rewriteProperty(target, name, () => value).',
  );
  const reflected = new Target(target);
  const access = reflected.isClass ? new MemberAccess(reflected).static() : new MemberAccess(reflected);
  const member = access.require(name, 'write');
  if (member.hashPrivate && member.kind === 'method') {
    throw new UnprivateError(`${label(member)} is a method, not a property.`, {
      hint: `Replace it with Reflect.on(target).stub("${member.name}", fake), which also ends with the test.`,
    });
  }
  const owner = access.receiverFor(member);
  const scopes = listRewriters(owner, member.key, label(member));
  const wasOwn = member.hashPrivate || Object.hasOwn(owner, member.key);
  const first = access.read(member);
  const get = (): unknown => access.read(member);
  let isRestored = false;
  const set = (value: unknown): void => {
    if (!isRestored) return access.write(member, value);
    throw new UnprivateError(`${label(member)} has been restored, so nothing would undo this write.`, {
      hint: 'Call rewriteProperty() again.',
    });
  };
  if (rewriter) set(rewriter(first));
  const scope = currentScope();
  scopes.push(scope);
  const restore = undoOnce(() => {
    isRestored = true;
    scopes.splice(scopes.indexOf(scope), 1);
    if (!wasOwn && Object.hasOwn(owner, member.key)) Reflect.deleteProperty(owner, member.key);
    else if (!Object.is(get(), first) || (wasOwn && !member.hashPrivate && !(member.key in owner)))
      access.write(member, first);
  });
  return { get, set, restore, [DISPOSE]: restore };
}

const rewrittenBy = new WeakMap<object, Map<PropertyKey, Scope[]>>();

/** Lists the tests and suites that have a member rewritten. It has only one value, so concurrent tests cannot share it. */
function listRewriters(owner: object, key: PropertyKey, name: string): Scope[] {
  const byKey = rewrittenBy.get(owner) ?? new Map<PropertyKey, Scope[]>();
  const scopes = byKey.get(key) ?? [];
  rewrittenBy.set(owner, byKey.set(key, scopes));
  const own = currentScope();
  const other = scopes.find((scope) => !scope.ended && !scope.encloses(own) && !own.encloses(scope));
  if (!other) return scopes;
  throw new UnprivateError(`${name} is rewritten by "${other.title}", which runs at the same time.`, {
    hint: 'A property has one value for all tests. Run these tests one at a time, or give each its own object.',
  });
}

/** The end of the test also waits for an undo that was started earlier and has not been awaited. */
function undoOnce(undo: () => unknown): () => void | Promise<void> {
  let isDone = false;
  let running: Promise<void> | undefined;
  const once = (): void | Promise<void> => {
    if (isDone) return running;
    isDone = true;
    const result = undo() as PromiseLike<unknown> | undefined;
    if (typeof result?.then !== 'function') return undefined;
    return (running = Promise.resolve(result)
      .then(() => {})
      .finally(() => (running = undefined)));
  };
  undoAfterTest(once);
  return once;
}
