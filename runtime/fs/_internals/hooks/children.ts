// A child process or a worker thread cannot see the overlay, and works on the real disk.
import { ChildProcess } from 'node:child_process';
import { listCallSites } from '../call-sites.js';
import { findChildStarters } from '../node/internals.js';
import { currentOverrides } from '../overlay-for-call.js';
import { wrap } from './wrap.js';

let isHooked = false;

/** Hooks the few functions beneath all the others, so that references which were taken earlier are refused too. */
export function refuseChildrenWhenStrict(): void {
  if (isHooked) return;
  isHooked = true;
  const { syncSpawner, workerPrototype } = findChildStarters();
  const describeSpawn = ({ args = [] }: { args?: string[] }): string =>
    `child_process.${nameOfCall()}(${JSON.stringify(args.join(' '))})`;
  refuse(ChildProcess.prototype, 'spawn', describeSpawn);
  refuse(syncSpawner, 'spawn', describeSpawn);
  refuse(workerPrototype, 'startThread', () => 'new Worker()');
  refuse(process, 'execve', (file: string) => `process.execve(${JSON.stringify(file)})`);
}

function refuse(owner: object, key: string, describe: (argument: any) => string): void {
  wrap(owner, key, (original, args) => {
    const overrides = currentOverrides();
    if (!overrides?.isStrict) return original(...args);
    throw overrides.caller.refuse(
      `${describe(args[0])} was refused: it would work on the real disk, and the overrides are strict.`,
      'Stub the call, or make it inside StreamWrapper.bypass() if it may reach the disk.',
    );
  });
}

/** The outermost function of `node:child_process` on the stack is the one that the user called. */
function nameOfCall(): string {
  const sites = listCallSites(12).filter((site) => site.getFileName() === 'node:child_process');
  return sites.findLast((site) => site.getFunctionName())?.getFunctionName() ?? 'spawn';
}
