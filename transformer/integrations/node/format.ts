import type { ModuleFormat } from '../compile/job.js';
import { isDependency, isJavaScript, needsCompiler } from '../paths.js';
import type { Project } from '../project/project.js';

const ONLY_IN_MODULES = /\bimport\.meta\b|^(?:(?:export )?(?:const|let|var) [^=\n]+= |for )?await\b/m;
const ONLY_IN_COMMONJS = /\b(?:__dirname|__filename|require\s*[(.]|module\.exports)|^export\s*=/m;

export function hasModuleSyntax(source: string): boolean {
  return /^\s*(?:import\s*[\w{*'"]|export\s*[{*]|export\s+\w)/m.test(source);
}

/** Whether a file is JavaScript that the project's build may compile, as it does TypeScript. */
export function isAllowedJs(project: Project, file: string): boolean {
  return isJavaScript(file) && !isDependency(file) && project.configOf(file).options.allowJs === true;
}

/** The format to compile a file to, or undefined for JavaScript that runs as it is. */
export function chooseFormat(project: Project, file: string, source: string): ModuleFormat | undefined {
  if (!needsCompiler(file) && !(isAllowedJs(project, file) && hasModuleSyntax(source))) return undefined;
  if (/\.m[jt]s$/.test(file)) return 'module';
  if (/\.c[jt]s$/.test(file)) return 'commonjs';
  const type = project.packageOf(file)?.manifest.type;
  if (type === 'module' || type === 'commonjs') return type;
  // With no `type`, the build's format holds, unless the file can only run in the other one.
  if (ONLY_IN_MODULES.test(source)) return 'module';
  const buildsModules = /^(es|preserve)/i.test(String(project.configOf(file).options.module));
  return buildsModules && !ONLY_IN_COMMONJS.test(source) ? 'module' : 'commonjs';
}
