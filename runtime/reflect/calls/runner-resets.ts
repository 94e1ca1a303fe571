/**
 * Follows `clearAllMocks()`, `resetAllMocks()` and `restoreAllMocks()` of Jest, Vitest and Bun, and the config options
 * that call them. No runner announces these, so we hold a mock function and a spy of its own, and look at what has
 * happened to those. That also follows the differences between versions: Vitest 3 resets when it restores.
 * Jest 28 to 30 only drop their records: https://unpkg.com/jest-mock@30.5.2/build/index.js (clearAllMocks)
 */
import { startingScope } from '../../scope/current-scope.js';
import { rootScope, type Scope } from '../../scope/scope.js';

/** A mock function of Jest, Vitest or Bun. */
export interface RunnerMock {
  (): unknown;
  readonly mock: { readonly calls: readonly unknown[]; readonly invocationCallOrder: readonly number[] };
  mockClear(): unknown;
  mockImplementation(implementation: () => void): unknown;
  getMockImplementation(): unknown;
}

/** `jest` or `vi`. */
export interface RunnerMocks {
  fn(): RunnerMock;
  spyOn(object: any, key: any, ...rest: any[]): unknown;
}

/** One clearing or resetting of all mocks. They form a list, so that no mock has to be held for them to reach it. */
export interface Reset {
  readonly removesImplementations: boolean;
  /** The concurrent tests that it leaves alone. */
  readonly spared: readonly Scope[];
  next?: Reset;
}

interface Probes {
  readonly runner: RunnerMocks;
  /** Has one call and an implementation, until the runner clears or resets it. */
  readonly mock: RunnerMock;
  /** Its method is spied on, until the runner restores it. */
  readonly spied: { method(): void };
  isSpying: boolean;
}

const doNothing = (): void => {};

let probes: Probes | undefined;
let latest: Reset = { removesImplementations: false, spared: [] };
/** The `restore` of each stub that is in place, and its owner. */
const stubs = new Map<() => void, Scope>();
const wrappers = new WeakSet<Function>();

/** Follows Jest. It gives each module a `jest` object of its own, so there is no function that we could wrap. */
export function followJestResets(jest: RunnerMocks): void {
  const spied = new Proxy(
    { method: doNothing },
    {
      set(target, _key, value: () => void): boolean {
        target.method = value;
        checkProbes(listOtherTests());
        return true;
      },
    },
  );
  installProbes(jest, spied);
}

/**
 * Follows Vitest or Bun.
 * @param holders - The objects that have the functions which clear, reset or restore all mocks.
 */
export function followResets(runner: RunnerMocks, holders: readonly object[]): void {
  installProbes(runner, { method: doNothing });
  for (const holder of holders) {
    for (const name of ['clearAllMocks', 'resetAllMocks', 'restoreAllMocks', 'restore']) checkAfter(holder, name);
  }
}

/** The last of the resets so far. */
export function findLatestReset(): Reset {
  checkProbes();
  return latest;
}

export function isSpared(scope: Scope, spared: readonly Scope[]): boolean {
  return spared.some((test) => test.encloses(scope));
}

/** Has `restoreAllMocks()` end a stub. Returns a function to call when the stub has ended. */
export function restoreWithRunner(restore: () => void, owner: Scope): () => void {
  checkProbes();
  if (probes && !probes.isSpying) {
    probes.runner.spyOn(probes.spied, 'method');
    probes.isSpying = true;
  }
  stubs.set(restore, owner);
  return () => stubs.delete(restore);
}

function installProbes(runner: RunnerMocks, spied: Probes['spied']): void {
  probes = { runner, mock: runner.fn(), spied, isSpying: false };
  prime(probes.mock);
}

function prime(mock: RunnerMock): void {
  mock.mockImplementation(doNothing);
  mock();
}

function checkAfter(holder: object, name: string): void {
  const native: unknown = Reflect.get(holder, name);
  if (typeof native !== 'function' || wrappers.has(native)) return;
  function wrapper(this: unknown): unknown {
    const result: unknown = (native as Function).call(this ?? holder);
    checkProbes(listOtherTests());
    return result;
  }
  wrappers.add(wrapper);
  Reflect.set(holder, name, wrapper);
}

/** @param spared - Empty if the reset is noticed later, when nobody knows any more which test asked for it. */
function checkProbes(spared: readonly Scope[] = []): void {
  if (!probes) return;
  const { mock, spied } = probes;
  if (mock.mock.calls.length === 0) {
    latest = latest.next = { removesImplementations: mock.getMockImplementation() !== doNothing, spared };
    prime(mock);
  }
  if (probes.isSpying && spied.method === doNothing) {
    probes.isSpying = false;
    for (const [restore, owner] of [...stubs].reverse()) if (!isSpared(owner, spared)) restore();
  }
}

/** The tests that are running beside the caller. */
function listOtherTests(scope: Scope = rootScope, caller: Scope = startingScope()): Scope[] {
  return [...scope.running].flatMap((inner) => {
    const isOtherTest = inner.kind === 'test' && inner.hasAsyncContext && !inner.encloses(caller);
    return isOtherTest ? inner : listOtherTests(inner, caller);
  });
}
