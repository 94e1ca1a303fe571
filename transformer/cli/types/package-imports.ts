import path from 'node:path';
import type * as TS from 'typescript';
import { listSources } from './list-sources.js';

export function isInstalled(file: string): boolean {
  return file.split('/').includes('node_modules');
}

/**
 * The specifiers by which the written file can import from packages. It uses only the packages that the project itself
 * imports: where the others are, and whether they can be imported at all, is up to the package manager.
 */
export class PackageImports {
  readonly #ts: typeof TS;
  readonly #program: TS.Program;
  readonly #output: string;
  readonly #resolved = new Map<string, string | undefined>();
  #imported: Map<string, TS.Symbol> | undefined;

  constructor(ts: typeof TS, program: TS.Program, output: string) {
    this.#ts = ts;
    this.#program = program;
    this.#output = output;
  }

  /** The modules that may export what a file declares, best first: those of its own package, the file, then the rest. */
  listFor(file: TS.SourceFile): [specifier: string, module: TS.Symbol][] {
    const imported = [...(this.#imported ??= this.#findImported())];
    const inPackage = file.fileName.split('/node_modules/').at(-1)!;
    const own = imported.filter(([specifier]) => packageOf(specifier) === packageOf(inPackage));
    const deep = inPackage.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js');
    const module = this.#program.getTypeChecker().getSymbolAtLocation(file);
    if (module && own.length > 0 && this.#resolve(deep) === file.fileName) own.push([deep, module]);
    return [...own, ...imported];
  }

  #findImported(): Map<string, TS.Symbol> {
    const checker = this.#program.getTypeChecker();
    const specifiers = listSources(this.#program)
      .flatMap(({ text }) => this.#ts.preProcessFile(text, true, true).importedFiles)
      .map(({ fileName }) => fileName)
      .filter((specifier) => !specifier.startsWith('.'));
    const imported = new Map<string, TS.Symbol>();
    for (const specifier of [...new Set(specifiers)].sort()) {
      const resolved = this.#resolve(specifier);
      const file = resolved === undefined ? undefined : this.#program.getSourceFile(resolved);
      const module = file && checker.getSymbolAtLocation(file);
      if (module && this.#program.isSourceFileFromExternalLibrary(file)) imported.set(specifier, module);
    }
    return imported;
  }

  /** The file that a specifier means in the written file. */
  #resolve(specifier: string): string | undefined {
    if (!this.#resolved.has(specifier)) {
      const ts = this.#ts;
      const options = this.#program.getCompilerOptions();
      const from = this.#output.replaceAll(path.sep, '/');
      const isBundled = options.moduleResolution === ts.ModuleResolutionKind.Bundler;
      const mode = isBundled ? undefined : ts.getImpliedNodeFormatForFile(from as TS.Path, undefined, ts.sys, options);
      const { resolvedModule } = ts.resolveModuleName(specifier, from, options, ts.sys, undefined, undefined, mode);
      this.#resolved.set(specifier, resolvedModule?.resolvedFileName);
    }
    return this.#resolved.get(specifier);
  }
}

function packageOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}
