import fs from 'node:fs';
import path from 'node:path';
import type * as TS from 'typescript';
import { readSource } from '../../integrations/shared/read-source.js';
import { relativePath } from '../paths.js';
import { isInTestFolder, isNamedAsTest } from '../test-files.js';
import { findCompilations, type Compilation } from './compilations.js';
import type { Scripts } from './scripts.js';

/** Part of the name of every file that `doctor` writes. Letters only, so that any pattern for test names accepts it. */
export const PROBE_NAME = 'unprivateprobe';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];
const GENERATED = ['**/node_modules', '**/dist', '**/coverage', 'build', 'out', '**/*.d.ts', '**/*.d.*ts'];
const SUPPORT_FOLDER = /^(__\w+__|fixtures?|examples?|docs?|scripts|bench(marks?)?|test-d|public|vendor|cypress)$/;

/** The JavaScript and TypeScript that is written by hand in a package. All paths are absolute. */
export class ProjectFiles {
  readonly all: string[];
  /** Those that are named as tests come first, then the others in folders for tests. */
  readonly tests: string[];
  /** What is neither a test nor a configuration, an example or the like. */
  readonly sources: string[];
  readonly compilations: Compilation[];
  readonly #ts: typeof TS;

  constructor(ts: typeof TS, dir: string, scripts: Scripts) {
    this.#ts = ts;
    this.compilations = findCompilations(ts, dir, scripts);
    const outputs = new Set(this.compilations.flatMap(({ outputs }) => [...outputs.values()]));
    this.all = ts.sys
      .readDirectory(dir, EXTENSIONS, GENERATED, ['**/*'])
      .map((file) => path.resolve(file))
      .filter((file) => !outputs.has(file) && !file.includes(PROBE_NAME));
    const isIn = (folder: RegExp, file: string): boolean =>
      relativePath(path.dirname(file), dir)
        .split('/')
        .some((name) => folder.test(name));
    const named = this.all.filter((file) => isNamedAsTest(file) && !isIn(/fixtures/, file));
    const tests = new Set([...named, ...this.all.filter((file) => isInTestFolder(file, dir))]);
    this.tests = [...tests];
    this.sources = this.all.filter(
      (file) => !tests.has(file) && !isIn(SUPPORT_FOLDER, file) && !/\.(config|conf|setup|workspace)\./.test(file),
    );
  }

  /** The compilation that writes a file, and the source of that file. */
  findOrigin(output: string): { compilation: Compilation; source: string } | undefined {
    for (const compilation of this.compilations) {
      for (const [source, file] of compilation.outputs) if (file === output) return { compilation, source };
    }
    return undefined;
  }

  readImports(file: string): string[] {
    return readImports(this.#ts, file);
  }
}

/** The specifiers that a file imports or requires. */
export function readImports(ts: typeof TS, file: string): string[] {
  if (!fs.existsSync(file)) return [];
  return ts.preProcessFile(readSource(file), true, true).importedFiles.map(({ fileName }) => fileName);
}
