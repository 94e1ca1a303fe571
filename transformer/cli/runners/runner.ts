import type { Package } from '../project/package.js';
import type { Invocation } from '../project/scripts.js';
import type { Word } from '../project/shell.js';
import type { Trace } from '../wrappers/trace-scripts.js';

export const REGISTER = 'unprivate/register';

/** One command of a package that starts a test runner. */
export interface TestRun extends Invocation {
  readonly pkg: Package;
  readonly runner: Runner;
  /** Whether it is part of the main test command, and not of a side script or an example. */
  readonly isMain?: boolean;
  /** Set if another program starts the runner. The words of the run are then in no script. */
  readonly wrapper?: { readonly invocation: Invocation | undefined };
}

/** Which test runs a command is about. */
export interface Search {
  /** The runner that `--runner` names. */
  readonly only: Runner | undefined;
  readonly traces: readonly Trace[];
}

/** What `init` and `doctor` know of a test runner. */
export interface Runner {
  /** Its name for `--runner`. */
  readonly name: string;
  readonly title: string;
  /** Its npm package, if it has one. */
  readonly package?: string;
  /** The module that its tests import `test` from. Without it they use globals. */
  readonly testModule?: string;
  readonly configFiles: readonly string[];
  readonly programs: string[];
  /** The command for a project whose scripts do not name the runner. */
  readonly command: string;
  /** Whether it loads files through `unprivate/register`. */
  readonly usesRegister: boolean;
  /** Whether the source is bundled first, which leaves no module for `Reflect.onModule`. */
  readonly loadsBundles?: boolean;
  /** The options with a value that decide how tests are loaded. `doctor` keeps these and drops the others. */
  readonly configOptions: string[];
  /** The same for flags without a value. */
  readonly configFlags?: RegExp;
  /** Whether those options have to follow the arguments of the probe, which start with a subcommand. */
  readonly takesOptionsLast?: boolean;
  /** What it may write into the working folder even when it only runs the probe. */
  readonly artifacts?: string[];
  /** The whole set-up, for a user who has to do it by hand. */
  readonly instructions: string;

  /** The test runs that a command stands for: none if it does something else, or one for each project. */
  expand?(run: TestRun): TestRun[];
  /** The configuration file that a run reads, if there is one. */
  findConfig(run: TestRun): string | undefined;
  /** Plans the edits for a run. Throws `CannotEdit` if they are not safe. */
  configure(run: TestRun, editor: Editor): void;
  /** The modules that the configuration loads, such as a loader. */
  listLoaded?(run: TestRun): string[];
  /** The globs or paths of the tests, as far as they can be read from the command and the configuration. */
  listPatterns?(run: TestRun): string[];
  /** Asks the runner for one test file of each of its projects. `ask` runs it with more arguments. */
  listSamples?(run: TestRun, ask: (...args: string[]) => Promise<string>): Promise<string[]>;
  /** The arguments that run the given files once, and nothing else. */
  probeArguments(files: string[], run: TestRun): string[];
}

/** What a runner's `configure` can ask for, beside edits to files. */
export interface Editor {
  /** Adds to the command in its script: before the given word or at its end, and by default right after the program. */
  addArguments(run: TestRun, text: string, before?: Word | 'end'): void;
  /** Puts text before the program in its script. */
  addPrefix(pkg: Package, command: Invocation, text: string): void;
  /** Whether the text loads a hook file that an earlier `init` wrote. Such a set-up works, and is left alone. */
  loadsHookFile(run: TestRun, text: string): boolean;
  /** A step that fails `init` if the run is part of the main test command, and is a note if not. */
  leaveToUser(run: TestRun, text: string): void;
  note(text: string): void;
}

/** The words of a command that decide how its tests are loaded. */
export function listConfigWords({ args, runner }: TestRun): Word[] {
  const { configOptions, configFlags } = runner;
  return args.filter(
    ({ text }, index) =>
      configOptions.includes(text.split('=')[0]!) ||
      configOptions.includes(args[index - 1]?.text ?? '') ||
      configFlags?.test(text),
  );
}

/** The other words that are no options. Some may be the values of options, and so match no file. */
export function listPositionals(run: TestRun): string[] {
  const known = listConfigWords(run);
  return run.args.filter((word) => !known.includes(word) && !word.text.startsWith('-')).map(({ text }) => text);
}
