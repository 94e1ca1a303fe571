import { performance } from 'node:perf_hooks';
import { types } from 'node:util';
import { getHeapStatistics } from 'node:v8';
import { atTestEnd } from '../../lifecycle/test-end.js';
import { captureOutput, type Output } from './capture-output.js';

/** Times are in milliseconds, and memory is the growth of the heap in bytes. */
export interface Cost {
  readonly time: number;
  readonly cpuUser: number;
  readonly cpuSystem: number;
  readonly memory: number;
}

/** Taken now, so that fake timers do not stop it. */
const now = performance.now.bind(performance);

/** Returns the function that tells the cost from now until it is called. */
export function startMeter(): () => Cost {
  const heap = getHeapStatistics().used_heap_size;
  const cpu = process.cpuUsage();
  const start = now();
  return () => {
    const time = now() - start;
    const { user, system } = process.cpuUsage(cpu);
    return { time, cpuUser: user / 1000, cpuSystem: system / 1000, memory: getHeapStatistics().used_heap_size - heap };
  };
}

/** One call of the code under test: how it ended, what it printed and what it cost. */
export class Run {
  readonly threw: boolean;
  /** What it returned or threw. */
  readonly value: unknown;
  readonly output: Output;
  readonly cost: Cost;
  /** If it returned a promise: the same call, up to when that settles. Never rejects. */
  settled: Promise<Run> | undefined;

  constructor(threw: boolean, value: unknown, output: Output, cost: Cost) {
    this.threw = threw;
    this.value = value;
    this.output = output;
    this.cost = cost;
  }
}

/** @param quiet - Keeps the standard output of the call from the terminal. */
export function startRun(action: () => unknown, quiet = false): Run {
  const { output, run, stop } = captureOutput(quiet);
  const readMeter = startMeter();
  const finish = (threw: boolean, value: unknown): Run => {
    const cost = readMeter();
    stop();
    return new Run(threw, value, output, cost);
  };
  let result: unknown;
  try {
    result = run(action);
  } catch (error) {
    return finish(true, error);
  }
  // Other thenables, such as query builders, start their work when `then` is called, so they are left alone.
  if (!types.isPromise(result)) return finish(false, result);
  const started = new Run(false, result, output, readMeter());
  started.settled = result.then(
    (value) => finish(false, value),
    (error) => finish(true, error),
  );
  atTestEnd(stop);
  return started;
}
