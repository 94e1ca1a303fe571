import path from 'node:path';
import { findUp } from '../../integrations/shared/paths.js';
import { isObject, JsonFile } from '../../integrations/shared/project/json-file.js';
import type { Package } from '../project/package.js';
import { programName, type Invocation } from '../project/scripts.js';
import { toWord } from '../project/shell.js';
import type { TestRun } from '../runners/runner.js';
import type { RunnerProcess } from './report-runner.js';

const NODE_PROGRAMS = ['node', 'tsx', 'ts-node'];
const PACKAGE_MANAGER = /^(npm|npx|pnpm|pnpx|yarn|c8|nyc|cross-env|unprivate)$/;

/** The command that a wrapper has started, as if a script held it. */
export function toInvocation(pkg: Package, found: RunnerProcess): Invocation & Pick<TestRun, 'wrapper'> {
  const { script, cwd, execArgv, entry, args } = found;
  const wrapper = { invocation: findWrapper(pkg, found) };
  const node = toWord('node');
  if (found.runner !== 'node') {
    const prefix = [node, ...execArgv.map(toWord)];
    return { script, cwd, wrapper, prefix, program: toWord(entry), args: args.map(toWord) };
  }
  const usesExec = wrapper.invocation?.prefix.some((word) => programName(word) === 'unprivate');
  const prefix = usesExec ? ['node', path.join(__dirname, '../main.js'), 'exec'] : [];
  const nodeArgs = [...execArgv, '--test', path.relative(cwd, entry).replaceAll(path.sep, '/')];
  return { script, cwd, wrapper, prefix: prefix.map(toWord), program: node, args: nodeArgs.map(toWord) };
}

/** The command of the script that led to the runner. Undefined if it is no Node program, such as a shell script. */
function findWrapper({ scripts }: Package, { script, parents }: RunnerProcess): Invocation | undefined {
  if (scripts.get(script) === undefined) return undefined;
  const startsParent = ({ cwd, args }: Invocation): boolean =>
    args.some(({ text }) => {
      const file = path.resolve(cwd, text).replaceAll(path.sep, '/');
      return parents.some((parent) => parent === file || parent.replace(/(\/index)?\.\w+$/, '') === file);
    });
  const isCommand = ({ prefix }: Invocation): boolean => !prefix.some(({ text }) => NODE_PROGRAMS.includes(text));
  const commands = parents.flatMap(listCommands).filter((name) => !PACKAGE_MANAGER.test(name));
  return scripts.find(NODE_PROGRAMS, [script]).find(startsParent) ?? scripts.find(commands, [script]).find(isCommand);
}

/** The commands of the installed package that holds a file. */
function listCommands(file: string): string[] {
  const manifest = file.includes('/node_modules/') && findUp(path.dirname(file), 'package.json');
  const { name, bin } = manifest ? new JsonFile(manifest).data : {};
  return isObject(bin) ? Object.keys(bin) : bin ? [path.posix.basename(String(name))] : [];
}
