// A child process or a worker thread cannot see the overlay, and works on the real disk.
import { ChildProcess } from 'node:child_process';
import { listCallSites } from '../../../../shared/call-sites.js';
import { findChildStarters } from '../node/internals.js';
import { currentOverrides } from '../overlay-for-call.js';
import { findCallingTool } from '../tool-calls.js';
import { wrap } from './wrap.js';

let hasWarned = false;

/** Hooks the few functions beneath all the others, so that references which were taken earlier are caught too. */
export function hookChildren(): void {
  const { syncSpawner, workerPrototype } = findChildStarters();
  const describeSpawn = ({ args = [] }: { args?: string[] }): string =>
    `child_process.${nameOfCall()}(${JSON.stringify(args.join(' '))})`;
  guard(ChildProcess.prototype, 'spawn', describeSpawn);
  guard(syncSpawner, 'spawn', describeSpawn);
  guard(workerPrototype, 'startThread', () => 'new Worker()');
  guard(process, 'execve', (file: string) => `process.execve(${JSON.stringify(file)})`);
}

function guard(owner: object, key: string, describe: (argument: any) => string): void {
  wrap(owner, key, (original, args) => {
    const overrides = currentOverrides();
    if (overrides?.children === 'refuse') {
      throw overrides.caller.refuse(
        `${describe(args[0])} was refused: it would work on the real disk, and the overrides are strict.`,
        'Stub the call, or make it inside StreamWrapper.bypass() if it may reach the disk.',
      );
    }
    // A loader may start its compiler at any `require`.
    if (overrides?.children === 'warn' && !hasWarned && findCallingTool() !== 'tool') warn(describe(args[0]));
    return original(...args);
  });
}

function warn(call: string): void {
  hasWarned = true;
  process.emitWarning(`${call} cannot see the file system overrides, and works on the real disk.`, {
    type: 'UnprivateWarning',
    detail:
      'Pass { strict: true } with the overrides to refuse such calls. ' +
      'To allow them without this warning, pass { strict: false }, or make the call inside bypass().',
  });
}

/** The outermost function of `node:child_process` on the stack is the one that the user called. */
function nameOfCall(): string {
  const sites = listCallSites(12).filter((site) => site.getFileName() === 'node:child_process');
  return sites.findLast((site) => site.getFunctionName())?.getFunctionName() ?? 'spawn';
}
