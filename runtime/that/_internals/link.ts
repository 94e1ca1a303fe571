import { readOpaqueLabel } from '../../compare/opaque-objects.js';
import { printPath } from '../../compare/print.js';
import type { Evaluation } from '../../constraints/evaluation.js';
import type { ObservedCall } from '../../constraints/observed-call.js';
import { findCallLog } from '../../reflect/calls/call-log.js';
import { lookupForInstance } from '../../reflect/lookup.js';
import { isObject } from '../../reflect/member.js';
import type { Caller, CallSite } from './call-site.js';
import { printBriefly } from './failure.js';
import { addPending, clearPending, type PendingCheck, type Severity } from './pending-checks.js';

/** What becomes of an exception: it is rethrown, held for `wasThrown`, or taken as the result. */
export type OnThrow = 'propagate' | 'hold' | 'accept';

/** Why a link has no ordinary value: the call threw, or the member does not exist. */
export interface Blocker {
  readonly kind: 'exception' | 'missing';
  toError(caller: Caller): Error;
}

/** One value of a chain, with the steps that led to it. */
export class Link {
  readonly value: unknown;
  readonly parent: Link | undefined;
  readonly #describeStep: (() => string) | undefined;
  /** For a member: its name, and the object that a call gets as `this`. */
  member: { readonly name: PropertyKey; readonly receiver: unknown } | undefined;
  /** For the result of a call: the call, and its arguments. */
  call: ObservedCall | undefined;
  args: readonly unknown[] | undefined;
  onThrow: OnThrow = 'propagate';
  /** For the result of an async call: is given the link of what its promise resolved to. */
  onResolved: ((result: Link) => void) | undefined;
  /** For a thenable that no call of the chain returned: waits for it. */
  settle: ObservedCall['settle'];
  /** Stops every step but the assertions that are meant for it. */
  blocker: Blocker | undefined;
  /** What `as` and `break` set. */
  message: string | undefined;
  isBreakable = false;
  /** The latest assertion, for `final`. */
  latest: Evaluation | undefined;
  /** A method of the subject that was not called, because a chain method of the same name led here instead. */
  shadowedMethod: string | undefined;
  /** The user's line that made this link, until the next step takes it. */
  site: CallSite | undefined;
  /** Pending until the chain takes any step from here. */
  unused: PendingCheck | undefined;
  #unasserted: PendingCheck | undefined;
  #isAsserted = false;

  constructor(value: unknown, parent?: Link, describeStep?: () => string) {
    this.value = value;
    this.parent = parent;
    this.#describeStep = describeStep;
  }

  /** Such as `Cart.#items[0].price`. */
  get path(): string {
    const links: Link[] = [this];
    while (links.at(-1)!.parent) links.push(links.at(-1)!.parent!);
    return nameRoot(links.pop()!.value) + printPath(links.reverse(), (link) => link.#describeStep!());
  }

  /** Adds a pending check, which an assertion on this value, or on a value derived from it, clears. */
  requireAssertion(severity: Severity, toError: () => Error): void {
    if (this.#isAsserted) return;
    clearPending(this.#unasserted);
    this.#unasserted = addPending(severity, toError);
  }

  markUsed(): void {
    clearPending(this.unused);
    this.unused = undefined;
  }

  markAsserted(): void {
    this.markUsed();
    for (let link = this as Link | undefined; link && !link.#isAsserted; link = link.parent) {
      link.#isAsserted = true;
      clearPending(link.#unasserted);
    }
  }

  /** The value, for a step that needs a real one. */
  require(caller: Caller): unknown {
    this.markUsed();
    if (!this.blocker) return this.value;
    this.markAsserted();
    throw this.blocker.toError(caller);
  }

  /** The value, for code outside the chain. Checking it is then up to that code. */
  release(caller: Caller): unknown {
    this.markAsserted();
    return this.require(caller);
  }
}

/** The result of a step that leaves the chain. */
export class PlainValue {
  constructor(readonly value: unknown) {}
}

/** The result of a step that has to wait. */
export class AsyncStep {
  constructor(readonly link: Promise<Link>) {}
}

/** A call as part of a path: `.add(1, 'a')`. */
export function describeCall(callee: string, args: readonly unknown[]): string {
  return `${callee}(${args.map(printBriefly).join(', ')})`;
}

function nameRoot(value: unknown): string {
  if (!isObject(value)) return printBriefly(value);
  const label = findCallLog(value)?.label ?? readOpaqueLabel(value);
  if (label !== undefined) return label;
  if (typeof value === 'function') return (typeof value.name === 'string' && value.name) || 'function';
  return lookupForInstance(value).levels.find((level) => level.type)?.name ?? 'Object';
}
