/** The plugin for Bun, which compiles the rewritten source as it would the original. */
import path from 'node:path';
import { OWN_CODE } from '../../installed-package.js';
import { Project } from '../shared/project/project.js';
import { readSource } from '../shared/read-source.js';
import { rewriteFile } from '../shared/rewrite-file.js';

/** The part of Bun's API that we use. */
interface Bun {
  version: string;
  semver: { satisfies(version: string, range: string): boolean };
  plugin(plugin: { name: string; setup(build: Builder): void }): void;
}

interface Builder {
  onLoad(options: { filter: RegExp }, load: (args: { path: string }) => object | undefined): void;
}

let isInstalled = false;

/** Call it in a preload. A second call does nothing. */
export function installBunPlugin(): void {
  const { Bun } = globalThis as { Bun?: Bun };
  if (!Bun) throw new Error('unprivate: "unprivate/bun" runs only in Bun.\n  On Node, load "unprivate/register".');
  if (isInstalled) return;
  isInstalled = true;
  const project = new Project(process.cwd());
  // Before 1.5, a plugin must answer for every file that its filter matches, and Bun takes the answer for an ES module.
  const isRecent = Bun.semver.satisfies(Bun.version, '>=1.5.0-0');
  const load = ({ path: file }: { path: string }): object | undefined => {
    if (isRecent && !project.selects(file)) return undefined;
    const source = readSource(file);
    // The rewrite keeps each line where it was, which stands in for the source map that Bun does not take.
    const contents = rewriteFile(project, file, source)?.code ?? (isRecent ? undefined : source);
    return contents === undefined ? undefined : { contents, loader: chooseLoader(file) };
  };
  const filter = isRecent ? /\.[cm]?[jt]sx?$/ : matchEsModules(project);
  Bun.plugin({ name: 'unprivate', setup: (build) => build.onLoad({ filter }, load) });
}

/** Bun allows JSX in any JavaScript. */
function chooseLoader(file: string): string {
  return file.endsWith('.tsx') ? 'tsx' : file.endsWith('ts') ? 'ts' : 'jsx';
}

/** The project's own files that are ES modules, as far as their names tell. */
function matchEsModules(project: Project): RegExp {
  const isModulePackage = project.packageOf(path.join(project.dir, 'package.json'))?.manifest.type === 'module';
  const extensions = ['ts', 'tsx', 'mts', 'jsx', 'mjs', ...(isModulePackage ? ['js'] : [])];
  const ownCode = OWN_CODE.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(String.raw`^(?!${ownCode}|.*[\\/]node_modules[\\/]).*\.(?:${extensions.join('|')})$`);
}
