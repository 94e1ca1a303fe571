import { listCallSites } from '../../../shared/call-sites.js';

// Some runners save snapshots, reports or coverage from inside a test, or from a listener that they added under overrides.

const RUNNER_WRITERS =
  /^node:internal\/test_runner\/(snapshot|utils|coverage)$|[\\/]node_modules[\\/](@tapjs[\\/](snapshot|processinfo)|nyc)[\\/]/;
/** What stands between a runner and the hooks. */
const GO_BETWEENS = /^node:|[\\/]node_modules[\\/](graceful-fs|make-dir|mkdirp|rimraf)[\\/]/;

/** Whether the runner was told to write while tests run. Only then is each call worth a look at the stack. */
export const mayRunnerWrite =
  process.env.TAP_SNAPSHOT === '1' ||
  [...process.execArgv, process.env.NODE_OPTIONS ?? ''].some((argument) =>
    ['--test-update-snapshots', '--test-reporter-destination'].some((flag) => argument.includes(flag)),
  );

/** Whether the running file system call was made by one of those parts of a runner, and not by code that it called. */
export function isCalledByRunner(): boolean {
  const [own, ...others] = listCallSites(30).map((site) => site.getFileName());
  const callers = others.filter((file): file is string => typeof file === 'string' && file !== own);
  const nearest = callers.find((file) => RUNNER_WRITERS.test(file) || !GO_BETWEENS.test(file));
  return nearest !== undefined && RUNNER_WRITERS.test(nearest);
}
