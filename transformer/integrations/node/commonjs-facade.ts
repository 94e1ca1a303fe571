/**
 * What `import` gets for a file that compiles to CommonJS. Given the compiled code, some versions of Node run it with
 * a reduced `require`. Given no code, they look for its export names in the TypeScript. So `import` gets a facade: a
 * line that loads the file with `require`, then the compiled code in functions that never run, for Node to find the
 * export names in.
 */
import { compile } from '../shared/fallback-compiler/compile.js';
import type { Job } from '../shared/fallback-compiler/job.js';
import type { Project } from '../shared/project/project.js';
import { readSource } from '../shared/read-source.js';
import { chooseFormat } from './module-format.js';
import { findModule } from './resolve.js';

/** Under the file's own name, coverage would take the facade for a second copy of it. */
const SIGNATURE = '//# sourceURL=unprivate:facade';

/** Node hands the facade on to `require` as the source of the file. */
export function isFacade(text: string): boolean {
  return text.endsWith(SIGNATURE);
}

export function createFacade(project: Project, job: Job): string {
  const seen = new Set([job.file]);
  const shown: string[] = [];
  const foreign: string[] = [];

  function show(current: Job): void {
    const { code } = compile(project, current);
    shown.push(`(function () {\n${code.replace(/^#!.*/, '')}\n});`);
    // Node follows `export *` only into JavaScript.
    for (const [, , specifier] of code.matchAll(/__exportStar\(require\((["'])(.+?)\1\)/g)) {
      const file = findModule(project, specifier!, current.file, 'require');
      if (file && seen.has(file)) continue;
      const source = file && readSource(file);
      if (source !== undefined && chooseFormat(project, file!, source)) {
        seen.add(file!);
        show({ file: file!, source, format: 'commonjs' });
      } else foreign.push(`0 && __exportStar(require(${JSON.stringify(file ?? specifier)}));`);
    }
  }

  show(job);
  const load = 'module.constructor._load(__filename, undefined, process.mainModule === module);';
  return [load, ...shown, ...foreign, SIGNATURE].join('\n');
}
