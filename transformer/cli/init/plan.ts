import path from 'node:path';
import { indent } from '../command.js';
import type { ChangeSet } from '../edit/change-set.js';
import { CannotEdit } from '../edit/config-file.js';
import { relativePath } from '../paths.js';
import type { Package } from '../project/package.js';
import type { Word } from '../project/shell.js';
import { openPackages } from '../project/workspace.js';
import { describeRun, findRuns, RUNNER_CHOICES } from '../runners/find-runs.js';
import type { Editor, Runner, TestRun } from '../runners/runner.js';
import { listPlugins, parseTsconfig, TEST_TSCONFIG, TRANSFORMER } from '../tsconfig.js';
import { listModuleGlobs } from './module-globs.js';
import { createTestScript } from './test-script.js';
import { addModulesToEntry, findTsconfigInUse, writeTestTsconfig } from './test-tsconfig.js';

/** The files with `afterEach(finishTest)` that `init` wrote before each runner had an entry in the package. */
const HOOK_FILE = /unprivate\.(node\.mjs|vitest\.mjs|jest\.cjs)/;

interface Insertion {
  readonly run: TestRun;
  readonly at: number;
  readonly text: string;
}

/** The edits that set up the project in the working folder. Nothing is written until `changes.save()`. */
export class Plan implements Editor {
  readonly root: Package;
  readonly changes: ChangeSet;
  readonly runs: TestRun[];
  /** What the user should know. */
  readonly notes = new Set<string>();
  /** What the user has to do. */
  readonly todos = new Set<string>();
  readonly #insertions = new Map<string, Insertion>();

  /** @param selects - Which runs to set up. */
  constructor(only: Runner | undefined, selects: (run: TestRun) => boolean = () => true) {
    const packages = openPackages();
    [this.root] = packages;
    this.changes = this.root.changes;
    this.runs = findRuns(packages, only);
    const [first] = this.runs;
    if (!first) {
      this.todos.add(
        `Cannot tell the runner from the "test" script: ${this.root.scripts.get('test')}\n${RUNNER_CHOICES}\n` +
          'Start any other runner on Node with NODE_OPTIONS="--import unprivate/register", and call finishTest() after each test.',
      );
    } else if (!first.script && !this.root.scripts.hasTest && selects(first)) {
      this.root.setScript('test', createTestScript(first, this), 'adds the "test" script');
      this.runs = findRuns(packages, only);
    } else if (!first.script) {
      this.note(`No script names ${first.runner.title}, and the scripts are left as they are.`);
    }
    for (const run of this.runs.filter(selects)) this.#configure(run);
    this.#editScripts();
  }

  #configure(run: TestRun): void {
    const { pkg, runner } = run;
    for (const name of [runner.package, 'unprivate']) {
      if (name && !pkg.versionOf(name) && !pkg.dependsOn(name)) {
        this.todos.add(`Install ${name}: npm install --save-dev ${name}`);
      }
    }
    if (pkg.hasOldTypeScript) {
      this.note(
        `TypeScript ${pkg.versionOf('typescript')} is older than 4.9. It cannot read the types of unprivate, so upgrade it.`,
      );
    }
    try {
      runner.configure(run, this);
      if (runner.usesRegister) writeTestTsconfig(run);
    } catch (error) {
      if (!(error instanceof CannotEdit)) throw error;
      this.todos.add(`${describeRun(run)} is not safe to edit: ${error.message}.\n${indent(runner.instructions)}`);
    }
  }

  note(text: string): void {
    this.notes.add(text);
  }

  addArguments(run: TestRun, text: string, before?: Word | 'end'): void {
    if (!run.script) throw new CannotEdit('no script starts it');
    const last = (before === 'end' && run.args.at(-1)) || run.program;
    const [at, spaced] =
      typeof before === 'object' ? [before.start, `${text} `] : [last.start + last.raw.length, ` ${text}`];
    const script = run.pkg.scripts.get(run.script)!;
    // The word may belong to another script, which passes it on to this one.
    const word = typeof before === 'object' ? before : last;
    if (!script.startsWith(word.raw, word.start)) return this.addArguments(run, text);
    this.#insertions.set(JSON.stringify([run.pkg.dir, run.script, run.program.start, text]), { run, at, text: spaced });
  }

  /** Last first, so that the positions of the others stay right. */
  #editScripts(): void {
    for (const { run, at, text } of [...this.#insertions.values()].toSorted((a, b) => a.at - b.at).toReversed()) {
      const script = run.pkg.scripts.get(run.script)!;
      run.pkg.setScript(
        run.script,
        script.slice(0, at) + text + script.slice(at),
        `adds ${text.trim()} to "${run.script}"`,
      );
    }
  }

  enableModules({ pkg }: TestRun, dir: string): { modules: string[] } | undefined {
    const tsconfig = findTsconfigInUse(pkg, dir);
    if (tsconfig === pkg.path(TEST_TSCONFIG) && addModulesToEntry(pkg)) return undefined;
    const plugins =
      tsconfig && pkg.ts.sys.fileExists(tsconfig) ? listPlugins(parseTsconfig(pkg.ts, tsconfig).options) : [];
    if (plugins.some((entry) => entry.transform === TRANSFORMER && 'modules' in entry)) return undefined;
    const modules = listModuleGlobs(pkg, tsconfig ? path.dirname(tsconfig) : dir);
    return modules.length > 0 ? { modules } : undefined;
  }

  loadsHookFile({ pkg, runner }: TestRun, text: string): boolean {
    const [name] = HOOK_FILE.exec(text) ?? [];
    if (name) {
      this.note(
        `${runner.title} loads ${relativePath(pkg.path(name))}, which still works. To keep concurrent and nested tests apart too, ` +
          'delete that file and the setting that loads it, and run init again.',
      );
    }
    return name !== undefined;
  }
}
