import fs from 'node:fs';
import path from 'node:path';
import type * as TS from 'typescript';
import { createTransformer } from '../../index.js';
import { readSource } from '../../integrations/shared/read-source.js';
import { listPlugins, TRANSFORMER } from '../../plugin-entry.js';
import { relativePath, relativeSpecifier } from '../paths.js';
import type { Compilation } from '../project/compilations.js';
import { PROBE_NAME } from '../project/files.js';
import type { Package } from '../project/package.js';
import { holdsOwnFile } from '../project/workspace.js';
import type { TestRun } from '../runners/runner.js';
import type { SampleTest } from '../runners/sample-test.js';
import { printProbe, printSubject } from './probe-code.js';
import type { TemporaryFiles } from './temporary-files.js';

const EXTENSION = /\.([cm]?)([jt])sx?$/;

/**
 * Writes a test beside the sample, and a module for it beside the source that the sample imports. Both are named,
 * written and compiled as their neighbours are, so that the same settings apply to them.
 * @returns The file to give to the runner.
 */
export function createProbe(run: TestRun, sample: SampleTest, id: number, temporary: TemporaryFiles): string {
  const { pkg, runner } = run;
  const neighbour = findNeighbour(run, sample);
  const subject = path.resolve(
    neighbour.source,
    `../${PROBE_NAME}${id}${path.extname(neighbour.source).replace(/x$/, '')}`,
  );
  const test = nameProbe(sample.source, runner.listSamples !== undefined);
  const write = (file: string, text: string, compilation: Compilation | undefined): string => {
    temporary.write(file, text);
    if (!compilation) return file;
    const output = compilation.outputOf(file);
    // A runner that starts tsc itself, or a tsc that is watching, writes these too.
    for (const end of ['.$1js.map', '.d.$1ts', '.d.$1ts.map']) temporary.watch(output.replace(EXTENSION, end));
    return temporary.write(output, compile(pkg, compilation, file, text));
  };
  const loaded = write(subject, printSubject(isEsm(pkg, neighbour.source)), neighbour.compilation);

  const imported = sample.compilation ? subject : loaded;
  const specifier = relativeSpecifier(spellAsProjectDoes(run, sample.source, imported), path.dirname(test));
  const usesNodeTest = runner.name === 'deno' && pkg.files.readImports(sample.source).includes('node:test');
  const api = usesNodeTest ? 'node:test' : (runner.testModule ?? runner.name);
  return write(test, printProbe(id, api, specifier, api === 'vitest' || isEsm(pkg, sample.source)), sample.compilation);
}

/** A name that fits the patterns which the name of the sample fits: `*.spec.ts`, `test-*.js` or `test.tsx`. */
function nameProbe(sample: string, mustMatch: boolean): string {
  const { dir, base } = path.parse(sample);
  if (mustMatch && /^(test|spec)\.\w+$/.test(base)) return path.join(dir, PROBE_NAME, base);
  return path.join(dir, base.replace(/^((test|spec)[-_])?/, `$1${PROBE_NAME}`));
}

/** A source file that the sample imports, as it is or compiled. Failing that, the source file that lies nearest. */
function findNeighbour({ pkg, runner }: TestRun, { source, compilation }: SampleTest): SampleTest {
  const { files } = pkg;
  // The source may be in a project that the project of the tests references.
  const compilationOf = (file: string): Compilation | undefined =>
    compilation && [compilation, ...files.compilations].find(({ outputs }) => outputs.has(file));
  const sources = files.sources.filter((file) => !compilation || compilationOf(file));
  const compiled = files.compilations.flatMap(({ outputs }) => sources.flatMap((file) => outputs.get(file) ?? []));
  for (const specifier of files.readImports(source).filter((name) => name.startsWith('.'))) {
    const target = path.resolve(source, '..', specifier).replace(EXTENSION, '');
    const isTarget = (file: string): boolean =>
      [target, path.join(target, 'index')].includes(file.replace(EXTENSION, ''));
    const [found, output] = [sources.find(isTarget), compiled.find(isTarget)];
    if (found && (!output || compilation || /\.[cm]?tsx?$/.test(source)))
      return { source: found, compilation: compilationOf(found) };
    if (output && !compilation) return files.findOrigin(output)!;
  }
  const folders = [`${path.dirname(source)}/../src`, `${path.dirname(source)}/..`, 'src', 'source', 'lib', '.'];
  const isUsable = (file: string): boolean =>
    /\.[cm]?tsx?$/.test(source) || !/\.[cm]?tsx?$/.test(file) || !runner.usesRegister;
  const nested = sources.filter((file) => path.dirname(file) !== pkg.dir);
  const nearest = folders.flatMap((folder) =>
    (nested.length > 0 ? nested : sources).filter(
      (file) => holdsOwnFile(pkg.path(folder), file) && compilationOf(file) === compilation,
    ),
  );
  return { source: nearest.find(isUsable) ?? source, compilation };
}

/** A path with the extension that the project's imports have: that of the file, that of its output, or none. */
function spellAsProjectDoes({ pkg, runner }: TestRun, sample: string, file: string): string {
  if (/\.[cm]?js$/.test(file) || runner.name === 'deno') return file;
  const example = [sample, ...pkg.files.sources.slice(0, 10)]
    .flatMap((importer) => pkg.files.readImports(importer))
    .find((specifier) => specifier.startsWith('.') && !/\.(json|s?css|less|vue|svelte|svg|png|html)$/.test(specifier));
  const needsExtension = /\.[cm]ts$/.test(file) || (!example && pkg.isEsm && runner.usesRegister);
  const letter = EXTENSION.exec(example ?? '')?.[2] ?? (needsExtension ? 'j' : undefined);
  return file.replace(EXTENSION, letter ? `.$1${letter}s` : '');
}

/** Whether a file is written with `import` and `export`. */
function isEsm({ ts, isEsm: isEsmPackage }: Package, file: string): boolean {
  if (/\.(mjs|[cm]?tsx?)$/.test(file) || (isEsmPackage && !file.endsWith('.cjs'))) return true;
  return (
    fs.existsSync(file) && ts.isExternalModule(ts.createSourceFile(file, readSource(file), ts.ScriptTarget.Latest))
  );
}

/** What the project's compile step would make of a file. Running that step could change the production output. */
function compile(pkg: Package, { options, isTransformed }: Compilation, file: string, text: string): string {
  const { ts } = pkg;
  const { Node16, NodeNext, ESNext, CommonJS } = ts.ModuleKind;
  const followsPackage = options.module !== undefined && options.module >= Node16 && options.module <= NodeNext;
  const module = followsPackage
    ? file.endsWith('.mts') || (pkg.isEsm && !file.endsWith('.cts'))
      ? ESNext
      : CommonJS
    : options.module;
  const entry = listPlugins(options).find(({ transform }) => transform === TRANSFORMER);
  const before = isTransformed
    ? [createTransformer({ ...entry, typescript: ts }) as TS.TransformerFactory<TS.SourceFile>]
    : [];
  const compilerOptions = { ...options, module, moduleResolution: undefined, sourceMap: false, inlineSourceMap: false };
  return ts.transpileModule(text, { fileName: relativePath(file), compilerOptions, transformers: { before } })
    .outputText;
}
