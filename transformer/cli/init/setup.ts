import fs from 'node:fs';
import path from 'node:path';
import type * as TS from 'typescript';
import { loadCompiler } from '../../integrations/compiler.js';
import { findUp } from '../../integrations/paths.js';
import { readSource } from '../../integrations/read-source.js';
import { CliError, indent } from '../command.js';
import { ChangeSet } from '../edit/change-set.js';
import { CannotEdit, type ConfigFile } from '../edit/config-file.js';
import { Scripts } from './scripts.js';
import { findTestFiles } from './test-files.js';

/** One run of `init` in the current folder: what it knows of the project, and what it has to say. */
export class Setup {
  readonly ts: typeof TS;
  readonly changes: ChangeSet;
  readonly scripts: Scripts;
  readonly isEsm: boolean;
  readonly testFiles: string[];
  /** What the user should know. */
  readonly notes = new Set<string>();
  /** What the user has to do. */
  readonly todos = new Set<string>();

  constructor() {
    if (!fs.existsSync('package.json')) {
      throw new CliError(
        `There is no package.json in ${process.cwd()}.`,
        'Run init in the root of a package, or run "npm init" first.',
      );
    }
    this.ts = loadCompiler('.');
    this.changes = new ChangeSet(this.ts, '.');
    this.scripts = new Scripts(this.changes);
    this.isEsm = this.manifest.strings(['type'])[0] === 'module';
    this.testFiles = findTestFiles(this.ts);
  }

  get manifest(): ConfigFile {
    return this.changes.open('package.json');
  }

  dependsOn(name: string): boolean {
    return ['dependencies', 'devDependencies'].some((field) => this.manifest.find([field, name]));
  }

  /** The version of an installed package. */
  versionOf(name: string): string | undefined {
    const file = findUp(process.cwd(), path.join('node_modules', name, 'package.json'));
    return file && (JSON.parse(readSource(file)) as { version?: string }).version;
  }

  firstExisting(names: string[]): string | undefined {
    return names.find((name) => this.changes.exists(name));
  }

  /** Edits a configuration, or else tells the user to add the snippet. */
  editOrTell(name: string, note: string, snippet: string, callback: (config: ConfigFile) => void): void {
    try {
      this.changes.edit(name, note, callback);
    } catch (error) {
      if (!(error instanceof CannotEdit)) throw error;
      this.todos.add(`Add this to ${name}, which is not safe to edit since ${error.message}:\n${indent(snippet)}`);
    }
  }
}
