/**
 * The parts of Mocha that the hooks and the reporter use. The package does not depend on Mocha. See the runner and the
 * runnable in https://unpkg.com/browse/mocha@8.0.0/lib/ and https://unpkg.com/browse/mocha@12.0.3/lib/
 */
import type { EventEmitter } from 'node:events';

export type Callback = (error?: unknown, suite?: Suite) => void;

export interface Suite {
  readonly root: boolean;
  readonly title: string;
  readonly parent?: Suite;
  getHooks(name: string): Runnable[];
  /** How a parallel worker sends a suite to the main process. */
  serialize(): object;
}

/** A test or a hook. */
export interface Runnable {
  /** Stays the same where a parallel worker sends copies. */
  readonly __mocha_id__?: string;
  readonly type?: 'test' | 'hook';
  readonly title: string;
  readonly originalTitle?: string;
  readonly parent: Suite;
  readonly ctx?: { currentTest?: Runnable };
  readonly state?: 'passed' | 'failed' | 'pending';
  readonly timedOut?: boolean;
  pending: boolean;
  err?: unknown;
  /** Where the runner sends an uncaught exception. */
  callback: Callback;
  run(done: Callback): void;
  skip(): never;
  timeout(): number;
  fullTitle(): string;
  titlePath(): string[];
}

export interface Runner extends EventEmitter {
  readonly suite: Suite;
  readonly test?: Runnable;
  readonly currentRunnable?: Runnable;
  readonly total: number;
  readonly fullStackTrace?: boolean;
  hook(name: string, done: Callback): void;
  hookUp(name: string, done: Callback): void;
  runTest(done: Callback): void;
  fail(runnable: Runnable, error: unknown): void;
  /** Mocha 8.0 lacks it, and so does the stand-in for the runner that mocha-multi gives to each reporter. */
  isParallelMode?(): boolean;
}
