import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { listCallerFiles } from '../../../shared/call-sites.js';
import { UnprivateError } from '../../errors.js';
import { undoAfterTest } from '../../scope/test-end.js';
import type { BackgroundTask } from '../types.js';
import type { Job, Outcome } from './background-worker.js';
import { checkArgument } from './check-argument.js';
import { toPath } from './to-path.js';

const NO_CLOSURE =
  "The function runs in another thread, without the variables and imports around it. Pass values as arguments, and load modules inside it with await import('...').";

export function backgroundTask(task: Function | string | URL, args: unknown[], entry: Function): BackgroundTask {
  const { port1: port, port2 } = new MessageChannel();
  const worker = start({ ...describe(task, entry), args, port: port2 });
  let resolve: (value: unknown) => void;
  let reject: (error: unknown) => void;
  const result = new Promise((...settlers) => ([resolve, reject] = settlers));
  result.catch(() => {});
  let isSettled = false;
  let isWatched = false;
  /** Failures, and whether `result` has them. */
  let failures: { error: unknown; inResult: boolean }[] = [];

  const settle = (outcome: Outcome, isFailure = 'error' in outcome): void => {
    if ('value' in outcome) resolve(outcome.value);
    else {
      const error = explain(outcome.error);
      if (isFailure) failures.push({ error, inResult: !isSettled });
      reject(error);
    }
    isSettled = true;
    worker.unref();
  };
  /** The thread's end may be announced before its last message. */
  const drain = (): void => {
    const last = receiveMessageOnPort(port);
    if (last) settle(last.message as Outcome);
  };
  let isStopping = false;
  port.on('message', settle).unref();
  worker.on('error', (error) => (drain(), settle({ error })));
  worker.on('exit', (code) => {
    drain();
    port.close();
    const cause = isStopping ? 'was stopped' : `exited with code ${code}`;
    const isCrash = !isStopping && code !== 0 && failures.length === 0;
    if (!isSettled || isCrash) settle({ error: new UnprivateError(`The background task ${cause}.`) }, isCrash);
  });
  // Where nothing ends the test, the thread must not keep the process alive.
  worker.unref();

  const stop = async (): Promise<void> => {
    isStopping = true;
    await worker.terminate();
    const unheard = failures.find(({ inResult }) => !inResult || !isWatched);
    failures = [];
    if (unheard) throw unheard.error;
  };
  undoAfterTest(stop);
  return {
    get result() {
      isWatched = true;
      if (!isSettled) worker.ref();
      return result;
    },
    stop,
  };
}

function describe(task: Function | string | URL, entry: Function): Pick<Job, 'file' | 'source'> {
  if (typeof task !== 'function') {
    checkArgument(
      typeof task === 'string' || task?.href !== undefined,
      'backgroundTask() takes a function or the path of a module',
      task,
    );
    const file = toPath(task, 'backgroundTask()');
    checkArgument(fs.existsSync(file), 'backgroundTask() takes the path of a module that exists', file);
    return { file: pathToFileURL(file).href };
  }
  const source = Function.prototype.toString.call(task);
  try {
    void new Script(`(${source})`);
  } catch (cause) {
    throw new UnprivateError('The function for backgroundTask() cannot run on its own.', {
      hint: 'Pass an arrow function or a function expression: not a method, not a bound function, and without import.meta.',
      cause,
    });
  }
  return { source, file: findCaller(entry) };
}

function start(job: Job): Worker {
  try {
    return new Worker(path.join(__dirname, 'background-worker.js'), { workerData: job, transferList: [job.port] });
  } catch (cause) {
    if ((cause as Error).name !== 'DataCloneError') throw cause;
    throw new UnprivateError(
      `The arguments of backgroundTask() cannot go to another thread: ${(cause as Error).message}`,
      {
        hint: 'Pass plain data, as structuredClone() takes it.',
        cause,
      },
    );
  }
}

/** The file that called `entry`, as it runs: what the task imports is resolved from there. */
function findCaller(entry: Function): string {
  return toPath(listCallerFiles(entry)[0] ?? 'test.js', 'backgroundTask()');
}

function explain(error: unknown): unknown {
  const { name, message } = Object(error) as Error;
  if (name !== 'ReferenceError' || !message.endsWith('is not defined')) return error;
  return new UnprivateError(`In the background task, ${message}.`, { hint: NO_CLOSURE, cause: error });
}
