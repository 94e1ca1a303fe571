import { types } from 'node:util';
import { getHeapStatistics } from 'node:v8';
import { atTestEnd } from '../scope/test-end.js';
import { captureOutput, type Output } from './_internals/capture-output.js';
import { isThenable } from './kinds.js';

/** Times are in milliseconds, and memory is the growth of the heap in bytes. */
export interface Cost {
  readonly time: number;
  readonly cpuUser: number;
  readonly cpuSystem: number;
  readonly memory: number;
}

/** A browser tells neither processor time nor memory, and in Bun asking for the heap's size walks the whole heap. */
const versions: Record<string, string | undefined> = globalThis.process?.versions ?? {};
const readCpu = versions['node'] ? process.cpuUsage : (): NodeJS.CpuUsage => ({ user: NaN, system: NaN });
const readHeap = (): number => (versions['node'] && !versions['bun'] ? getHeapStatistics().used_heap_size : NaN);

/** Node's own object is taken where there is one, because fake timers replace the global. */
const clock = versions['node']
  ? (require('node:perf_hooks') as typeof import('node:perf_hooks')).performance
  : performance;
const now = clock.now.bind(clock);

/** Returns the function that tells the cost from now until it is called. */
export function startMeter(): () => Cost {
  const heap = readHeap();
  const cpu = readCpu();
  const start = now();
  return () => {
    const time = now() - start;
    const { user, system } = readCpu();
    return {
      time,
      cpuUser: (user - cpu.user) / 1000,
      cpuSystem: (system - cpu.system) / 1000,
      memory: readHeap() - heap,
    };
  };
}

/** One call of the code under test: how it ended, what it printed and what it cost. */
export class ObservedCall {
  /** Set if it returned a thenable. Gives the same call, up to when that settles, and never rejects. */
  settle: (() => Promise<ObservedCall>) | undefined;

  /** @param value - What it returned or threw. */
  constructor(
    readonly threw: boolean,
    readonly value: unknown,
    readonly output: Output,
    readonly cost: Cost,
  ) {}
}

/** @param quiet - Keeps the standard output of the call from the terminal. */
export function observeCall(action: () => unknown, quiet = false): ObservedCall {
  const output = { stdout: '', stderr: '' };
  let capture = captureOutput(output, quiet);
  const readMeter = startMeter();
  const finish = (threw: boolean, value: unknown): ObservedCall => {
    const cost = readMeter();
    capture.stop();
    return new ObservedCall(threw, value, output, cost);
  };
  const follow = (promise: Promise<unknown>): Promise<ObservedCall> => {
    atTestEnd(capture.stop);
    return promise.then(
      (value) => finish(false, value),
      (error) => finish(true, error),
    );
  };
  let result: unknown;
  try {
    result = capture.run(action);
  } catch (error) {
    return finish(true, error);
  }
  if (!isThenable(result)) return finish(false, result);
  // Other thenables, such as query builders, start their work when `then` is called. That waits until it is asked for.
  let settled = types.isPromise(result) ? follow(result) : undefined;
  const started = settled ? new ObservedCall(false, result, output, readMeter()) : finish(false, result);
  started.settle = () => {
    if (settled) return settled;
    capture = captureOutput(output, quiet);
    return (settled = follow(capture.run(() => Promise.resolve(result))));
  };
  return started;
}
