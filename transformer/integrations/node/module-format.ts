import type { ModuleFormat } from '../shared/fallback-compiler/job.js';
import { isDependency, isJavaScript, needsCompiler } from '../shared/paths.js';
import type { Project } from '../shared/project/project.js';
import { scanSyntax } from './scan-syntax.js';
import { isTscOutput } from './tsc-output/find-sources.js';

/** Whether a file is JavaScript that the project's build may compile, as it does TypeScript. */
export function isAllowedJs(project: Project, file: string): boolean {
  if (!isJavaScript(file) || isDependency(file)) return false;
  return project.configOf(file).options.allowJs === true && !isTscOutput(project, file);
}

/** The format that the extension or the package's `type` prescribes. */
export function findDeclaredFormat(project: Project, file: string): ModuleFormat | undefined {
  if (/\.m[jt]s$/.test(file)) return 'module';
  if (/\.c[jt]s$/.test(file)) return 'commonjs';
  const type = project.packageOf(file)?.manifest.type;
  return type === 'module' || type === 'commonjs' ? type : undefined;
}

/** The format to compile a file to, or undefined for JavaScript that runs as it is. */
export function chooseFormat(project: Project, file: string, source: string): ModuleFormat | undefined {
  const syntax = scanSyntax(project, file, source);
  if (!needsCompiler(file) && !(isAllowedJs(project, file) && syntax.has('moduleStatements'))) return undefined;
  const declared = findDeclaredFormat(project, file);
  if (declared) return declared;
  // With no `type`, the build's format holds, unless the file can only run in the other one.
  const buildsModules = /^(es|preserve)/i.test(String(project.configOf(file).options.module));
  return (buildsModules && !syntax.has('commonJsOnly')) || syntax.has('moduleOnly') ? 'module' : 'commonjs';
}
