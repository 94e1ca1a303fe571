import { UnprivateError } from '../../errors.js';
import { currentScope, isVisible } from '../../scope/current-scope.js';
import type { Scope } from '../../scope/scope.js';
import { atTestEnd } from '../../scope/test-end.js';

const refused = new WeakSet<Scope>();

/**
 * Whether a stub or an expectation that `owner` set applies to the call that is being made. A call from code that no
 * test started, while `owner` and other tests are running, could be anyone's: it throws, and fails `owner`.
 */
export function appliesToCall(owner: Scope, label: string): boolean {
  if (isVisible(owner)) return true;
  const caller = currentScope();
  if (owner.ended || caller.kind === 'test' || !caller.encloses(owner)) return false;
  const error = new UnprivateError(
    `${label} was called by code that no test started, while several tests were running. ` +
      `It is not known whether the stub or expectation of "${owner.title}" applies.`,
    { hint: 'Start that code (a server, a timer, a queue) inside the test, or run these tests one at a time.' },
  );
  if (!refused.has(owner)) {
    refused.add(owner);
    atTestEnd(() => {
      throw error;
    }, owner);
  }
  throw error;
}

/** Whether the test runner itself uses an object. Its calls come from outside every test, and must not be refused. */
export function isUsedByRunner(target: object): boolean {
  const { process, performance, crypto } = globalThis as Partial<typeof globalThis>;
  const globals: unknown[] = [globalThis, console, Date, JSON, Math, crypto, performance, process];
  const modules = ['node:fs', 'node:fs/promises'].map((name) => process?.getBuiltinModule?.(name));
  const isOutput = Object.hasOwn(target, 'fd') && (target === process?.stdout || target === process?.stderr);
  return isOutput || target === Date.prototype || globals.includes(target) || modules.includes(target);
}
