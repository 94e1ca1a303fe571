import { connectBunMocks } from '../../reflect/calls/bun-matchers.js';
import type { CallLog } from '../../reflect/calls/call-log.js';
import { appliesToCall } from '../../reflect/calls/ownership.js';
import { currentScope } from '../../scope/current-scope.js';
import type { Scope } from '../../scope/scope.js';
import { atTestEnd, repeatAtTestEnd } from '../../scope/test-end.js';
import { failArguments, failExcess, failUndecided, failUnverified } from '../failures.js';
import type { ExpectedCall } from './expected-call.js';
import { MethodExpectations, type Candidates } from './method-expectations.js';

/** A call that broke an expectation. The error is kept, because the code under test may have swallowed it. */
interface BrokenCall {
  readonly error: unknown;
  readonly log: CallLog;
  readonly scope: Scope;
  /** Whether it has failed the test already, so that the end of the test does not report it again. */
  isReported: boolean;
}

/** The expectations of one mock and of the mocks nested in it. Each ends with the test or suite that set it. */
export class ExpectationSet {
  /** The sets in which each running test or suite has expectations. One check covers them all, for one short report. */
  static readonly #setsByScope = new WeakMap<Scope, Set<ExpectationSet>>();

  /** The test or suite that made the mock. */
  readonly creator = currentScope();
  readonly #logs: CallLog[] = [];
  readonly #byScope = new Map<Scope, Map<CallLog, MethodExpectations>>();
  readonly #broken = new Set<BrokenCall>();

  constructor() {
    connectBunMocks();
  }

  /** The logs of all methods, for a failure to list their calls. */
  get logs(): readonly CallLog[] {
    return this.#logs;
  }

  addLog(log: CallLog): CallLog {
    this.#logs.push(log);
    return log;
  }

  add(expected: ExpectedCall): void {
    const { scope, log } = expected;
    if (!this.#byScope.has(scope)) {
      this.#verifyAtEnd(scope);
      this.#byScope.set(scope, new Map());
    }
    const byLog = this.#byScope.get(scope)!;
    if (!byLog.has(log)) byLog.set(log, new MethodExpectations());
    byLog.get(log)!.add(expected);
  }

  remove(expected: ExpectedCall): void {
    expected.isWithdrawn = true;
    this.#byScope.get(expected.scope)?.get(expected.log)?.all.delete(expected);
  }

  /** What the running test, and the suites around it, expect of a method. */
  listCurrent(log: CallLog): ExpectedCall[] {
    const current = currentScope();
    return this.#list((scope) => scope.encloses(current), new Set([log]));
  }

  /**
   * Returns the expectation that takes a call, and throws if the call breaks one.
   * @param stub - The function that was called. The stack of a failure starts at its caller.
   */
  receive(log: CallLog, args: unknown[], stub: Function): ExpectedCall | undefined {
    if (this.#byScope.size === 0) return undefined;
    const applicable = [...this.#byScope].flatMap(([scope, byLog]) => {
      const method = byLog.get(log);
      return method?.all.size && this.#applies(scope, log) ? method : [];
    });
    try {
      return choose(applicable, args, stub);
    } catch (error) {
      const expectations = listAll(applicable);
      for (const expected of expectations) expected.isReported = true;
      const [caller, owner] = [currentScope(), expectations.at(-1)!.scope];
      this.keepFailure(error, log, owner.encloses(caller) ? caller : owner);
      throw error;
    }
  }

  /** Fails `verify()`, or else the end of `scope`, with the error of a call. */
  keepFailure(error: unknown, log: CallLog, scope: Scope): void {
    // Code that retries would repeat the same failure many times.
    if ([...this.#broken].some((other) => other.scope === scope && !other.isReported)) return;
    const broken = { error, log, scope, isReported: false };
    this.#broken.add(broken);
    repeatAtTestEnd(() => {
      if (this.#broken.delete(broken) && !broken.isReported) throw error;
    }, scope);
  }

  /** Checks what the current test, and the suites around it, expect of the methods with these logs, or of all. */
  verify(logs?: ReadonlySet<CallLog>): void {
    const current = currentScope();
    const isRelated = (scope: Scope): boolean => scope.encloses(current) || current.encloses(scope);
    const broken = [...this.#broken].filter(({ scope, log }) => isRelated(scope) && logs?.has(log) !== false);
    const failing = this.#list(isRelated, logs).filter((expected) => expected.fails);
    for (const failure of [...broken, ...failing]) failure.isReported = true;
    if (broken[0]) throw broken[0].error;
    if (failing.length > 0) failUnverified(failing);
  }

  #list(isIncluded: (scope: Scope) => boolean, logs?: ReadonlySet<CallLog>): ExpectedCall[] {
    const methods = [...this.#byScope].flatMap(([scope, byLog]) => (isIncluded(scope) ? [...byLog] : []));
    return listAll(methods.flatMap(([log, method]) => (logs?.has(log) === false ? [] : method)));
  }

  #verifyAtEnd(scope: Scope): void {
    const known = ExpectationSet.#setsByScope.get(scope);
    if (known) return void known.add(this);
    const sets = new Set<ExpectationSet>([this]);
    ExpectationSet.#setsByScope.set(scope, sets);
    atTestEnd(() => {
      ExpectationSet.#setsByScope.delete(scope);
      const ended = [...sets].flatMap((set) => set.#end(scope));
      const failing = ended.filter((expected) => !expected.isReported && expected.fails);
      if (failing.length > 0) failUnverified(failing);
    });
  }

  #end(scope: Scope): ExpectedCall[] {
    const ended = this.#list((other) => other === scope);
    this.#byScope.delete(scope);
    return ended;
  }

  /** All calls count on a mock that the test made itself, even those from a server or a queue that tests share. */
  #applies(scope: Scope, log: CallLog): boolean {
    return scope === this.creator || appliesToCall(scope, log.label);
  }
}

/** Of the expectations that accept a call: a `never()`, else the first that still lacks calls, else the latest. */
function choose(methods: readonly MethodExpectations[], args: unknown[], stub: Function): ExpectedCall | undefined {
  const candidates = methods.flatMap((method) => method.findCandidates(args));
  const accepts = (expected: ExpectedCall): boolean => {
    try {
      return expected.accepts(args);
    } catch (error) {
      if (expected.isNever) failUndecided(expected, args, error);
      throw error;
    }
  };
  const collect = (find: (some: Candidates) => ExpectedCall | undefined): ExpectedCall[] =>
    candidates.flatMap((some) => find(some) ?? []).sort(byOrder);
  const chosen =
    collect((some) => some.findForbidding(accepts))[0] ??
    collect((some) => some.findFirstUnmet(accepts))[0] ??
    collect((some) => some.findLatestMet(accepts)).at(-1);
  if (chosen) return chosen.isFull ? failExcess(chosen, stub) : chosen;
  if (!methods.some((method) => method.allowsCalls)) return undefined;
  const allowing = listAll(methods).filter((expected) => !expected.isNever);
  return allowing.length > 0 ? failArguments(allowing, args, stub) : undefined;
}

function listAll(methods: readonly MethodExpectations[]): ExpectedCall[] {
  return methods.flatMap((method) => [...method.all]).sort(byOrder);
}

function byOrder(first: ExpectedCall, second: ExpectedCall): number {
  return first.order - second.order;
}
