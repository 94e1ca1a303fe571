import { needsCompiler } from '../../shared/paths.js';
import type { Project } from '../../shared/project/project.js';
import { compileForNode, rewriteForNode } from '../code-to-run.js';
import { hasSynchronousHooks } from '../install-import-hooks.js';
import { sendMochaToImport } from '../mocha-es-modules.js';
import { chooseFormat, findDeclaredFormat } from '../module-format.js';
import { isStrippedByNode } from '../other-loaders.js';
import { compiledByOthers, loadStates, type LoadingModule } from './loading.js';

export interface PreparedCode {
  readonly code: string;
  /** Undefined if Node is to decide. */
  readonly format?: string;
}

/** What to give to Node for a file that no other loader compiles. */
export function prepareCode(project: Project, module: LoadingModule, file: string, source: string): PreparedCode {
  loadStates.set(module, { isFinal: true });
  const rewrite = (): string => rewriteForNode(project, file, source) ?? source;
  if (needsCompiler(file) && isStrippedByNode(project, file, source)) {
    const declared = findDeclaredFormat(project, file);
    return { code: rewrite(), format: declared ? `${declared}-typescript` : 'typescript' };
  }
  let format = chooseFormat(project, file, source);
  if (!format) return { code: rewrite() };
  if (format === 'module' && !hasSynchronousHooks) {
    sendMochaToImport(module, file);
    format = 'commonjs';
  }
  compiledByOthers.delete(file);
  return { code: compileForNode(project, { file, source, format }), format };
}
