import { noteListeners, type Note } from '../../../scope/notes.js';
import { nameTest, REPORTER_VARIABLE, type WithNotes } from '../mocha/forward-notes.js';
import type { Runnable, Runner, Suite } from '../mocha/types.js';
import { onInterrupt } from './interrupt.js';
import { choosePalette } from './palette.js';
import { Screen } from './screen.js';
import { describeCounts, describeProgress, describeRun } from './summary.js';
import { Tally } from './tally.js';

interface Options {
  readonly color?: boolean;
  readonly reporterOption?: { readonly verbose?: unknown };
  /** The older name, which is all that mocha-multi and mocha-multi-reporters set. */
  readonly reporterOptions?: Options['reporterOption'];
}

/**
 * `mocha --reporter unprivate/reporter`: progress while tests run, then the failures, warnings and reports.
 * With `--reporter-option verbose` it also lists the skipped tests.
 */
class Reporter {
  constructor(runner: object, options: Options = {}) {
    follow(runner as Runner, options);
  }
}

function follow(runner: Runner, { color, reporterOption, reporterOptions }: Options): void {
  const paint = choosePalette(color);
  const screen = new Screen();
  const tally = new Tally();
  const verbose = reporterOptions?.verbose ?? reporterOption?.verbose;
  const isVerbose = ![undefined, false, 'false'].includes(verbose as string);
  // In parallel, the main process loads no tests.
  const total = (): number | undefined => (runner.isParallelMode?.() ? undefined : runner.total || undefined);
  const showProgress = (test: Runnable): void => screen.show(describeProgress(tally, total(), test));
  const summarize = (isInterrupted: boolean): void => {
    screen.close();
    screen.print(describeRun(tally, { paint, isVerbose, isInterrupted, total: total() }));
  };

  // A signal handler cannot run while a test is stuck in a loop, so there is none until there is something to tell.
  let stopListening: (() => void) | undefined;
  const listen = (): void => void (stopListening ??= onInterrupt(() => summarize(true)));
  const takeNote = (note: Note): void => {
    tally.notes.push(note);
    if (note.kind !== 'skip') listen();
  };
  noteListeners.reporter = (note) => takeNote(nameTest(runner, note));
  process.env[REPORTER_VARIABLE] = String(process.pid);

  let depth = 0;
  runner.on('suite', (suite: Suite) => {
    if (!suite.root && depth++ === 0) tally.startGroup();
  });
  runner.on('suite end', (suite: Suite & WithNotes) => {
    if (suite.unprivateNotes) (JSON.parse(suite.unprivateNotes) as Note[]).forEach(takeNote);
    if (suite.root || --depth > 0 || screen.isLive) return;
    screen.print(`${suite.title}: ${describeCounts(tally.countGroup(), paint)}`);
  });
  runner.on('test', showProgress);
  runner.on('pass', () => tally.passed++);
  runner.on('pending', (test: Runnable) => tally.skipped.push(test.fullTitle()));
  runner.on('fail', (runnable: Runnable, error: Error) => {
    // Mocha's own reporters do this, and `afterEach` hooks rely on it.
    runnable.err ??= error;
    if (tally.addFailure(runnable, error)) screen.print(`${paint.red('FAIL')} ${runnable.fullTitle()}`);
    listen();
  });
  runner.once('end', () => {
    stopListening?.();
    noteListeners.reporter = undefined;
    summarize(false);
  });
}

export = Reporter;
