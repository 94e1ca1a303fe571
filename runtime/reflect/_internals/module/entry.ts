/**
 * Answers the check at the start of a function, so that a call through a copy reaches the stubs of its name:
 *
 *     function home() { … }
 *     const routes = { '/': home };   // A copy. Assigning a stub to `home` does not change it.
 *
 * `home()` runs the stub, which lets the real function pass its check once. `routes['/']()` meets the check first, and
 * the check hands the call to the stub. The same holds for a class and its constructor.
 */
import { AsyncLocalStorage } from 'node:async_hooks';
import type { EntryData, EntryHook, ModuleHooks } from '../../../../class-description.js';
import { listCallerFiles } from '../../../../shared/call-sites.js';
import { UnprivateError } from '../../../errors.js';
import { warn } from '../../../scope/notes.js';
import { atTestEnd } from '../../../scope/test-end.js';
import type { RecordedCall } from '../../calls/call-log.js';
import { isObject } from '../../member.js';
import { isBeingMadeWithoutConstructor } from '../instances/construction-without-constructor.js';
import type { StubState } from '../stubs/create-stub.js';

/** One stub or spy of the function. */
export interface Watcher {
  readonly state: StubState;
  /** The function that records a call and answers it. */
  readonly stub: Function;
  /** `none` is a spy, and `default` a stub that was given no fake. */
  readonly fake: 'none' | 'default' | 'given';
  /** Whether the name still holds the real class, so that only the check sees its calls. */
  readonly isInPlace: boolean;
  /** The file that made the stub. */
  readonly file: string | undefined;
}

const WHY_INEXACT: Record<NonNullable<EntryData['limit']>, string> = {
  pattern: 'It destructures its arguments and has no `arguments`, so they are lost.',
  default: 'It has no `arguments`, so the call is seen with its defaults filled in.',
  effects: 'Its parameter defaults or field initializers had run by then.',
  generator: 'A generator is seen only at its first next(), and its real body runs.',
};

/** The entries whose fakes have started the running code. */
let insideFakes: AsyncLocalStorage<readonly Entry[]> | undefined;
let entriesInUse = 0;

export class Entry {
  readonly #hooks: ModuleHooks;
  readonly #data: EntryData;
  readonly #real: Function;
  readonly #isClass: boolean;
  readonly #watchers: Watcher[] = [];
  readonly #warnings = new Set<string>();
  /** The calls of a constructor that has yet to end, by its `arguments`. */
  readonly #constructing = new WeakMap<object, RecordedCall[]>();
  /** The next check is that of a call which the stubs have seen. */
  #passes = false;
  /** The generators that the stubs have seen, and whose bodies have not started. */
  #unstarted = 0;
  /** How many fakes are on the stack. A browser has no async context. */
  #runningFakes = 0;

  constructor(hooks: ModuleHooks, data: EntryData, real: Function, isClass: boolean) {
    this.#hooks = hooks;
    this.#data = data;
    this.#real = real;
    this.#isClass = isClass;
  }

  /** Returns the undo. */
  add(watcher: Watcher): () => void {
    if (this.#watchers.push(watcher) === 1) this.#install();
    return () => {
      this.#watchers.splice(this.#watchers.indexOf(watcher), 1);
      if (this.#watchers.length === 0) this.#remove();
    };
  }

  /** Wraps a trap of a stub function, to tell the check whether the fake or the real function comes next. */
  wrapTrap<Args extends unknown[], Result>(
    state: StubState,
    trap: (...args: Args) => Result,
  ): (...args: Args) => Result {
    const stub = (...args: Args): Result => {
      const passed = this.#passes;
      const isFaked = this.#watchers.some((watcher) => watcher.state === state && answers(watcher));
      this.#passes = !isFaked;
      if (isFaked) this.#runningFakes++;
      else if (!passed && this.#data.limit === 'generator') this.#unstarted++;
      try {
        if (!isFaked || !AsyncLocalStorage) return trap(...args);
        insideFakes ??= new AsyncLocalStorage();
        return insideFakes.run(
          [this, ...(insideFakes.getStore() ?? []).filter((other) => other !== this)],
          trap,
          ...args,
        );
      } finally {
        this.#passes = passed;
        if (isFaked) this.#runningFakes--;
      }
    };
    return stub;
  }

  #install(): void {
    const check = (self?: unknown, args?: ArrayLike<unknown>, newTarget?: Function): boolean => {
      if (newTarget && isBeingMadeWithoutConstructor(newTarget)) return false;
      const target = this.#chooseStub(check, self, args, newTarget);
      if (!target) return false;
      const list = this.#listArguments(args);
      // A plain function does not pass `new.target`, and a fake class cannot be called without `new`.
      const isNew = isObject(self) && Object.getPrototypeOf(self) === this.#real.prototype;
      if (isNew && this.#watchers.some(answers)) newTarget ??= this.#real;
      this.#hooks.result = newTarget
        ? Reflect.construct(target, list, newTarget === this.#real ? target : newTarget)
        : Reflect.apply(target, self, list);
      return true;
    };
    const done: EntryHook['done'] = (self, args) => {
      for (const call of this.#constructing.get(args) ?? []) Object.assign(call, { self }).end('return', self);
    };
    this.#hooks[this.#data.key] = Object.assign(check, { done });
    entriesInUse++;
  }

  #remove(): void {
    delete this.#hooks[this.#data.key];
    this.#hooks.result = undefined;
    this.#warnings.clear();
    this.#unstarted = 0;
    // Before Node 24, a storage that is in use slows down every promise of the process.
    if (--entriesInUse === 0) insideFakes?.disable();
  }

  /** The stub function that the call is to be handed to. Undefined if the running function is to go on. */
  #chooseStub(check: Function, self: unknown, args?: ArrayLike<unknown>, newTarget?: Function): Function | undefined {
    const { limit, repeatable } = this.#data;
    const watchers = [...this.#watchers];
    if (this.#hasBeenSeen()) {
      this.#observe(
        watchers.filter(({ isInPlace }) => isInPlace),
        self,
        args,
      );
      return undefined;
    }
    if (this.#runningFakes > 0 || insideFakes?.getStore()?.includes(this)) {
      this.#checkCallerIsFake(check);
      return undefined;
    }
    const answering = watchers.findLast(answers);
    const isSubclass = this.#isClass && newTarget !== undefined && newTarget !== this.#real;
    const keepsParent = isSubclass && answering?.fake !== 'default';
    if (answering && limit === 'pattern') this.#refuse(answering);
    if (answering && keepsParent) this.#warn(`ran for real, as the parent of ${newTarget.name}. Stub that class too.`);
    else if (limit && (answering || limit !== 'effects')) {
      this.#warn(`was called through a copy. ${WHY_INEXACT[limit]}`);
    }
    const isHandedOn = answering ? limit !== 'generator' && !keepsParent : repeatable;
    // The latest stub passes a call on to those before it.
    if (isHandedOn) return (answering?.isInPlace ? answering : watchers.findLast(({ isInPlace }) => !isInPlace))!.stub;
    this.#observe(watchers, self, args);
    return undefined;
  }

  #hasBeenSeen(): boolean {
    if (this.#data.limit === 'generator') return this.#unstarted > 0 && this.#unstarted-- > 0;
    const passes = this.#passes;
    this.#passes = false;
    return passes;
  }

  /** Records a call that goes on by itself. Only a constructor tells its result. */
  #observe(watchers: Watcher[], self: unknown, args: ArrayLike<unknown> | undefined): void {
    const calls = watchers.flatMap(({ state }) => state.observe(self, this.#listArguments(args)) ?? []);
    if (this.#isClass && calls.length > 0) this.#constructing.set(args!, calls);
  }

  #listArguments(args: ArrayLike<unknown> = []): unknown[] {
    const list = Array.from(args);
    return this.#data.declaredOnly ? list.slice(0, list.findLastIndex((value) => value !== undefined) + 1) : list;
  }

  /** A fake may call the real function. So may a callback that the fake has run, and that call escapes the stub. */
  #checkCallerIsFake(check: Function): void {
    const [own, ...outer] = listCallerFiles(check);
    // A compiler may have put frames of its own around the body of an async function.
    const caller = this.#data.repeatable ? outer[0] : outer.find((file) => file !== own);
    const isFake =
      !caller || /[\\/]node_modules[\\/]/.test(caller) || this.#watchers.some(({ file }) => file === caller);
    if (!isFake) this.#warn(`ran for real: code that its own fake had started called a copy of it, from ${caller}.`);
  }

  #warn(text: string): void {
    const watcher = this.#watchers.findLast(({ state }) => state.isVisible);
    if (!watcher || this.#warnings.has(text)) return;
    this.#warnings.add(text);
    warn(`${watcher.state.log.label} ${text}`);
  }

  /** The code under test may catch the error, so the end of the test throws it again. */
  #refuse({ state: { log } }: Watcher): never {
    const error = new UnprivateError(`${log.label} was called through a copy, and that call cannot reach its stub.`, {
      hint: `${WHY_INEXACT.pattern} Declare it with "function", or stub the copy: Reflect.on(table).stub(key).`,
    });
    if (!this.#warnings.has(error.message)) {
      this.#warnings.add(error.message);
      atTestEnd(() => {
        throw error;
      }, log.owner);
    }
    throw error;
  }
}

function answers({ state, fake }: Watcher): boolean {
  return state.isVisible && (fake !== 'none' || state.wouldAnswer);
}
