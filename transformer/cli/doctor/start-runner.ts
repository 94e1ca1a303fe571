import { programName } from '../project/scripts.js';
import { toWord, type Word } from '../project/shell.js';
import { createScriptEnvironment, runCommand, type RunResult } from '../run-command.js';
import { listConfigWords, type TestRun } from '../runners/runner.js';

/** Starts a runner as its script does, but with other arguments. */
export function startRunner(run: TestRun, args: string[], cache: string): Promise<RunResult> {
  const start = [...dropObservers(run.prefix), run.program];
  const options = listConfigWords(run);
  const added = args.map(toWord);
  const words = run.runner.takesOptionsLast ? [...start, ...added, ...options] : [...start, ...options, ...added];
  const env = { ...createScriptEnvironment(run.pkg.dir, run.script), UNPRIVATE_CACHE: cache };
  return runCommand(words.map(({ raw }) => raw).join(' '), run.cwd, env);
}

/** Leaves out coverage tools, which would overwrite their reports, and the flags that wait for a debugger or a change. */
function dropObservers(prefix: readonly Word[]): Word[] {
  let isCoverageTool = false;
  return prefix.filter((word) => {
    const name = programName(word);
    if (/^(nyc|c8|istanbul)$/.test(name)) isCoverageTool = true;
    else if (/^(node|tsx|ts-node|npx|cross-env|dotenv)$/.test(name)) isCoverageTool = false;
    return !isCoverageTool && !/^--(inspect|watch)/.test(word.text);
  });
}
