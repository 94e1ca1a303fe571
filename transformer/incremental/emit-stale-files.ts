import type * as TS from 'typescript';
import { createTsconfigPlanner, refreshPlans, type FilePlan } from '../file-plan.js';
import { isRewritten } from '../rewrite/helpers.js';
import { needsRewrite } from '../rewrite/tree/rewrite-tree.js';
import { createKey, findBuildInfo } from './stamp.js';

/** tsc loads the plugins anew for each file that it emits, and so do the calls of `emit` below. */
const checkedPrograms = new WeakSet<TS.Program>();

/** The tsconfigs that this process has built before, as a watcher does. */
const builtProjects = new Set<unknown>();

/** Emits the files that tsc would keep, although we would now make something else of them. Call it before an emit. */
export function emitStaleFiles(ts: typeof TS, program: TS.Program): void {
  if (checkedPrograms.has(program)) return;
  checkedPrograms.add(program);
  const options = program.getCompilerOptions();
  const buildInfo = findBuildInfo(ts, options);
  const isRebuild = builtProjects.has(options.configFilePath);
  builtProjects.add(options.configFilePath);
  if (isRebuild) refreshPlans(options);
  const emitsAll = !isRebuild && !(buildInfo && ts.sys.fileExists(buildInfo));
  if (emitsAll || options.noEmit || options.emitDeclarationOnly || options.outFile) return;

  const planOf = createTsconfigPlanner(options);
  for (const file of program.getSourceFiles()) {
    if (file.isDeclarationFile || program.isSourceFileFromExternalLibrary(file)) continue;
    const output = findOutput(ts, program, file);
    const code = output && ts.sys.readFile(output);
    if (!code || isCurrent(ts, file, planOf(file.fileName), code)) continue;
    program.emit(file, (name, text, byteOrderMark) => {
      // Declarations are the same with and without us, and `--build` goes by their age.
      if (name === output || name === `${output}.map`) ts.sys.writeFile(name, text, byteOrderMark);
    });
  }
}

function isCurrent(ts: typeof TS, file: TS.SourceFile, plan: FilePlan | undefined, code: string): boolean {
  if (isRewritten(code)) return code.includes(createKey(file.fileName, plan));
  return !plan || !needsRewrite({ ts, file }, plan);
}

function findOutput(ts: typeof TS, program: TS.Program, { fileName }: TS.SourceFile): string | undefined {
  // Without `rootDir`, TypeScript would work it out from all the files for each of them.
  const rootDir = (program as TS.Program & { getCommonSourceDirectory(): string }).getCommonSourceDirectory();
  const config = { options: { ...program.getCompilerOptions(), rootDir }, fileNames: [fileName], errors: [] };
  const [output] = ts.getOutputFileNames(config, fileName, !ts.sys.useCaseSensitiveFileNames);
  return output && /\.[cm]?jsx?$/.test(output) ? output : undefined;
}
