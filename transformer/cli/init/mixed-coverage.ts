import { needsCompiler } from '../../integrations/shared/paths.js';
import type { TestRun } from '../runners/runner.js';
import { findSampleTest } from '../runners/sample-test.js';
import { listVersions } from '../runners/versions.js';

export const MIXED_COVERAGE =
  'If a test starts a child process that loads your source through tsx or ts-node, give it --import unprivate/register too.\n' +
  "Otherwise c8 adds up two different texts of one file, and that file's coverage is wrong.";

/** Where a loader compiles our text, only that loader knows what a process without us would run. */
export function mayMixCoverage(run: TestRun): boolean {
  const { scripts, files } = run.pkg;
  if (!run.runner.usesRegister || scripts.find(['c8']).length === 0) return false;
  const hasLoader = listVersions(run).some(({ tool }) => tool === 'tsx' || tool === 'ts-node');
  const startsProcess = (test: string): boolean =>
    files.readImports(test).some((name) => /^(node:)?child_process$|^(execa|cross-spawn|tinyexec)$/.test(name));
  return hasLoader && needsCompiler(findSampleTest(run).source) && files.tests.some(startsProcess);
}
