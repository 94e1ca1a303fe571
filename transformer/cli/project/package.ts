import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as TS from 'typescript';
import { findUp } from '../../integrations/shared/paths.js';
import { readSource } from '../../integrations/shared/read-source.js';
import { CliError } from '../command.js';
import type { ChangeSet } from '../edit/change-set.js';
import type { ConfigFile } from '../edit/config-file.js';
import { relativePath } from '../paths.js';
import { ProjectFiles } from './files.js';
import { Scripts } from './scripts.js';

const MANIFESTS = ['package.json', 'deno.json', 'deno.jsonc'];
const EXAMPLE_FOLDER =
  /(^|-)(examples?|demos?|samples?|playgrounds?|sandbox|fixtures?|templates?|bench(es|marks?)?|docs?|website)(-app)?$/;

/** A folder with a package.json or a deno.json. Its files are read through a change set, so planned edits show. */
export class Package {
  #files: ProjectFiles | undefined;

  constructor(
    readonly ts: typeof TS,
    readonly changes: ChangeSet,
    readonly dir: string,
  ) {}

  static isAt(dir: string): boolean {
    return MANIFESTS.some((name) => fs.existsSync(path.join(dir, name)));
  }

  path(name: string): string {
    return path.resolve(this.dir, name);
  }

  get manifest(): ConfigFile {
    return this.changes.open(this.path('package.json'));
  }

  get isEsm(): boolean {
    return this.manifest.strings(['type'])[0] === 'module';
  }

  /** Whether it is an example, a demo or the like in the workspace that the command runs in. */
  get isExample(): boolean {
    return relativePath(this.dir)
      .split('/')
      .some((name) => EXAMPLE_FOLDER.test(name));
  }

  /** Whether it is an example whose tsconfig cannot be read, as when the example is not installed. */
  get isUnusableExample(): boolean {
    try {
      return this.isExample && !this.files;
    } catch (error) {
      if (error instanceof CliError) return true;
      throw error;
    }
  }

  /** Our declarations need TypeScript 4.9. */
  get hasOldTypeScript(): boolean {
    const [major = Infinity, minor = 0] = this.versionOf('typescript')?.split('.').map(Number) ?? [];
    return major < 4 || (major === 4 && minor < 9);
  }

  get files(): ProjectFiles {
    return (this.#files ??= new ProjectFiles(this.ts, this.dir, this.scripts));
  }

  /** The scripts of package.json, and the tasks of deno.json. */
  get scripts(): Scripts {
    return new Scripts(this.dir, new Map(this.#readScripts().map(({ name, text }) => [name, text])));
  }

  setScript(name: string, text: string, note: string): void {
    const { file = this.path('package.json'), key = ['scripts', name] } =
      this.#readScripts().findLast((script) => script.name === name) ?? {};
    this.changes.edit(file, note, (config) => config.set(key, text));
  }

  #readScripts(): { name: string; text: string; file: string; key: string[] }[] {
    return MANIFESTS.flatMap((manifest) => {
      const file = this.path(manifest);
      const config = this.changes.open(file);
      const field = manifest === 'package.json' ? 'scripts' : 'tasks';
      return config.keys([field]).flatMap((name) => {
        const isObject = this.ts.isObjectLiteralExpression(config.find([field, name])!);
        const key = isObject ? [field, name, 'command'] : [field, name];
        return config.strings(key).map((text) => ({ name, text, file, key }));
      });
    });
  }

  dependsOn(name: string): boolean {
    return ['dependencies', 'devDependencies'].some((field) => this.manifest.find([field, name]));
  }

  /** The version of an installed package. */
  versionOf(name: string): string | undefined {
    const dir = findInstalled(name, this.dir);
    return dir && (JSON.parse(readSource(path.join(dir, 'package.json'))) as { version?: string }).version;
  }

  /** The first of the named files that exists in a folder. */
  findFile(names: readonly string[], dir = this.dir): string | undefined {
    return names.map((name) => path.resolve(dir, name)).find((file) => this.changes.exists(file));
  }
}

/** The real folder of a package, as code in `dir` finds it. */
export function findInstalled(name: string, dir: string): string | undefined {
  const manifest =
    findUp(dir, path.join('node_modules', name, 'package.json')) ?? tryResolve(`${name}/package.json`, dir);
  return manifest && path.dirname(fs.realpathSync(manifest));
}

export function tryResolve(request: string, dir: string): string | undefined {
  try {
    return createRequire(path.join(dir, 'package.json')).resolve(request);
  } catch {
    return undefined;
  }
}
