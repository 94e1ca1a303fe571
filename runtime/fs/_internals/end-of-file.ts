// Without a runner's entry nothing ends the overrides that a test file leaves set. They would swallow the runner's
// snapshots and reports, and reach the next file. So the end of the file is looked for here, as far as a runner shows it.
import { EventEmitter } from 'node:events';
import { fileURLToPath } from 'node:url';
import { atEndOfJestFile, atEndOfVitestFile, findJestSnapshots, findVitestFile } from '../../scope/end-of-file.js';
import { listCallSites } from '../../../shared/call-sites.js';

interface MochaRunnable {
  readonly file?: string;
  readonly parent?: { readonly root: boolean };
}

const realm = globalThis as Record<PropertyKey, any>;
const watched = new WeakSet<object>();

/** Calls `release` when the test file that is running, or loading, has ended. */
export function releaseAtEndOfFile(release: () => void): void {
  const vitestFile = findVitestFile();
  const jestSnapshots = findJestSnapshots();
  if (vitestFile) {
    if (isNew(vitestFile)) atEndOfVitestFile(vitestFile, release);
  } else if (jestSnapshots) {
    if (isNew(jestSnapshots)) atEndOfJestFile(jestSnapshots, (save) => (release(), save()));
  } else if (isMocha()) watchMocha(release);
}

function isNew(target: object): boolean {
  return !watched.has(target) && Boolean(watched.add(target));
}

function isMocha(): boolean {
  return ['before', 'suiteSetup'].some((name) => typeof realm[name] === 'function');
}

/** The files that the overrides may belong to. Those of a root hook or of a setup file belong to no test file. */
let ownerFiles: (string | undefined)[] = [];
let mochaRunner: (EventEmitter & { currentRunnable?: MochaRunnable }) | undefined;

function watchMocha(release: () => void): void {
  ownerFiles = mochaRunner ? listRunningFile() : listCallingFiles();
  if (!isNew(EventEmitter)) return;
  // Mocha offers no way to its runner, so it is recognized by the next event that it emits.
  const { emit } = EventEmitter.prototype;
  const watch: typeof emit = function (this: EventEmitter, event, ...args) {
    if (!mochaRunner && 'runSuite' in this && 'hookUp' in this) {
      if (EventEmitter.prototype.emit === watch) EventEmitter.prototype.emit = emit;
      followRunner(this, release);
    }
    return emit.call(this, event, ...args);
  };
  EventEmitter.prototype.emit = watch;
}

function followRunner(runner: NonNullable<typeof mochaRunner>, release: () => void): void {
  mochaRunner = runner;
  if (runner.currentRunnable) ownerFiles = listRunningFile();
  let file = runner.currentRunnable?.file;
  const enter = (next: MochaRunnable): void => {
    if (file !== undefined && next.file !== file && ownerFiles.includes(file)) release();
    file = next.file;
  };
  runner.on('suite', enter).on('test', enter);
  runner.prependOnceListener('end', () => {
    mochaRunner = undefined;
    watched.delete(EventEmitter);
    release();
  });
}

function listRunningFile(): (string | undefined)[] {
  const runnable = mochaRunner!.currentRunnable as (MochaRunnable & { type: string }) | undefined;
  return runnable?.type === 'hook' && runnable.parent?.root ? [] : [runnable?.file];
}

function listCallingFiles(): (string | undefined)[] {
  const names = listCallSites(20).map((site) => site.getFileName() ?? undefined);
  return names.map((name) => (name?.startsWith('file:') ? fileURLToPath(name) : name));
}
