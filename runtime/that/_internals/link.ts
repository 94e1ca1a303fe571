import type { Run, Trial } from '../../constraints/internal.js';
import { isObject, scopeOfInstance } from '../../reflect/internal.js';
import { printBriefly } from './failure.js';
import { leave, tie, type LooseEnd } from './loose-ends.js';
import type { Origin } from './site.js';

/** What becomes of an exception: it is left to fly, held for `wasThrown`, or taken as the result. */
export type OnThrow = 'propagate' | 'hold' | 'accept';

/** Why a link has no ordinary value. */
export interface Obstacle {
  readonly kind: 'exception' | 'missing';
  toError(origin: Origin): Error;
}

/** One value of a chain, with the way that led to it. */
export class Link {
  readonly value: unknown;
  readonly parent: Link | undefined;
  readonly #describeStep: (() => string) | undefined;
  /** For a member: its name, and the object that a call gets as `this`. */
  member: { readonly name: PropertyKey; readonly receiver: unknown } | undefined;
  /** For the end of a call: the call, and its arguments. */
  run: Run | undefined;
  args: readonly unknown[] | undefined;
  onThrow: OnThrow = 'propagate';
  /** For a call that reads like an assertion: makes sure that its answer, once there is one, is checked. */
  onAnswer: ((holder: Link, answer: unknown) => void) | undefined;
  /** Stops every step but the assertions that are meant for it. */
  obstacle: Obstacle | undefined;
  /** What `as` and `break` set. */
  message: string | undefined;
  isBreakable = false;
  latest: Trial | undefined;
  #isExamined = false;
  #looseEnd: LooseEnd | undefined;

  constructor(value: unknown, parent?: Link, describeStep?: () => string) {
    this.value = value;
    this.parent = parent;
    this.#describeStep = describeStep;
  }

  /** Such as `Cart.#items[0].price`. */
  get path(): string {
    return this.parent ? this.parent.path + this.#describeStep!() : nameRoot(this.value);
  }

  /** Fails the test at its end, unless an assertion looks at this value or at one that comes from it. */
  demandExamination(toError: () => Error): void {
    if (!this.#isExamined) this.#looseEnd = leave({ toError });
  }

  markExamined(): void {
    this.#isExamined = true;
    tie(this.#looseEnd);
    this.parent?.markExamined();
  }

  /** The value, for a step that needs a real one. */
  require(origin: Origin): unknown {
    if (!this.obstacle) return this.value;
    this.markExamined();
    throw this.obstacle.toError(origin);
  }

  /** The value, for code outside the chain, which takes over the duty to look at it. */
  release(origin: Origin): unknown {
    this.markExamined();
    return this.require(origin);
  }
}

/** The result of a step that leaves the chain. */
export class Raw {
  constructor(readonly value: unknown) {}
}

/** The result of a step that has to wait. */
export class Later {
  constructor(readonly link: Promise<Link>) {}
}

/** A call as part of a path: `.add(1, 'a')`. */
export function describeCall(callee: string, args: readonly unknown[]): string {
  return `${callee}(${args.map(printBriefly).join(', ')})`;
}

function nameRoot(value: unknown): string {
  if (!isObject(value)) return printBriefly(value);
  if (typeof value === 'function') return (typeof value.name === 'string' && value.name) || 'function';
  return scopeOfInstance(value).levels.find((level) => level.type)?.name ?? 'Object';
}
