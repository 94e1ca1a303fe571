import { CliError, indent } from '../command.js';
import type { ChangeSet } from '../edit/change-set.js';
import { CannotEdit } from '../edit/config-file.js';
import { relativePath } from '../paths.js';
import type { Package } from '../project/package.js';
import type { Invocation } from '../project/scripts.js';
import type { Word } from '../project/shell.js';
import { openPackages } from '../project/workspace.js';
import { describeRun, findRuns } from '../runners/find-runs.js';
import type { Editor, Search, TestRun } from '../runners/runner.js';
import { describeOldTools } from '../runners/versions.js';
import { describeUnknownScripts } from '../wrappers/unknown-scripts.js';
import { mayMixCoverage, MIXED_COVERAGE } from './mixed-coverage.js';
import { addToDictionary } from './spell-check.js';
import { createTestScript } from './test-script.js';

/** The files with `afterEach(finishTest)` that `init` wrote before each runner had an entry in the package. */
const HOOK_FILE = /unprivate\.(node\.mjs|vitest\.mjs|jest\.cjs)/;

interface Insertion {
  readonly pkg: Package;
  readonly script: string;
  readonly at: number;
  readonly text: string;
}

/** The edits that set up the project in the working folder. Nothing is written until `changes.save()`. */
export class Plan implements Editor {
  readonly packages = openPackages();
  readonly changes: ChangeSet;
  readonly runs: TestRun[];
  /** What the user should know. */
  readonly notes = new Set<string>();
  /** What the user has to do. */
  readonly todos: Set<string>;
  readonly #insertions = new Map<string, Insertion>();

  /** @param selects - Which runs to set up. */
  constructor(search: Search, selects: (run: TestRun) => boolean = () => true) {
    const [root] = this.packages;
    this.changes = root.changes;
    this.runs = findRuns(this.packages, search);
    this.todos = new Set(describeUnknownScripts(this.packages, search));
    const [first] = this.runs;
    if (first && !first.script && !root.scripts.hasTest && selects(first)) {
      root.setScript('test', createTestScript(first, this), 'adds the "test" script');
      this.runs = findRuns(this.packages, search);
    } else if (first && !first.script) {
      this.note(`No script names ${first.runner.title}, and the scripts are left as they are.`);
    }
    for (const { dir } of this.packages.filter((pkg) => pkg.scripts.hasTest && pkg.isUnusableExample)) {
      this.note(`${relativePath(dir)} is left as it is, since its tsconfig cannot be read.`);
    }
    for (const run of this.runs.filter(selects)) this.#configure(run);
    this.#editScripts();
    if (this.changes.describe().length > 0) addToDictionary(root);
  }

  #configure(run: TestRun): void {
    const { pkg, runner } = run;
    const tooOld = describeOldTools(run);
    if (tooOld && run.isMain) throw new CliError(tooOld, `Upgrade it for ${describeRun(run)}. Nothing was changed.`);
    if (tooOld) return this.note(`${describeRun(run)} is left as it is. ${tooOld}`);
    for (const name of [run.wrapper ? undefined : runner.package, 'unprivate']) {
      if (name && !pkg.versionOf(name) && !pkg.dependsOn(name)) {
        this.leaveToUser(run, `Install ${name}: npm install --save-dev ${name}`);
      }
    }
    if (pkg.hasOldTypeScript) {
      this.note(
        `TypeScript ${pkg.versionOf('typescript')} is older than 4.9. It cannot read the types of unprivate, so upgrade it.`,
      );
    }
    if (mayMixCoverage(run)) this.note(MIXED_COVERAGE);
    try {
      runner.configure(run, this);
    } catch (error) {
      if (!(error instanceof CannotEdit)) throw error;
      const problem = `${describeRun(run)} is not safe to edit: ${error.message}.`;
      this.leaveToUser(run, `${problem}\n${indent(runner.instructions)}`);
    }
  }

  note(text: string): void {
    this.notes.add(text);
  }

  leaveToUser({ isMain }: TestRun, text: string): void {
    (isMain ? this.todos : this.notes).add(text);
  }

  addArguments(run: TestRun, text: string, before?: Word | 'end'): void {
    if (!run.script) throw new CannotEdit('no script starts it');
    if (run.wrapper) throw new CannotEdit('another program starts it');
    const word = typeof before === 'object' ? before : (before === 'end' && run.args.at(-1)) || run.program;
    // The word may belong to another script, which passes it on to this one.
    if (!run.pkg.scripts.get(run.script)!.startsWith(word.raw, word.start)) return this.addArguments(run, text);
    if (word === before) this.#insert(run.pkg, run, word.start, `${text} `);
    else this.#insert(run.pkg, run, word.start + word.raw.length, ` ${text}`);
  }

  addPrefix(pkg: Package, command: Invocation, text: string): void {
    this.#insert(pkg, command, command.program.start, `${text} `);
  }

  #insert(pkg: Package, { script, program }: Invocation, at: number, text: string): void {
    this.#insertions.set(JSON.stringify([pkg.dir, script, program.start, text.trim()]), { pkg, script, at, text });
  }

  /** Last first, so that the positions of the others stay right. */
  #editScripts(): void {
    const insertions = [...this.#insertions.values()].toSorted((a, b) => a.at - b.at).toReversed();
    for (const { pkg, script, at, text } of insertions) {
      const old = pkg.scripts.get(script)!;
      pkg.setScript(script, old.slice(0, at) + text + old.slice(at), `adds ${text.trim()} to "${script}"`);
    }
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
