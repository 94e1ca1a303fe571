/** The parts of Node's CommonJS loader that the hooks replace, and what the hooks tell each other about a module. */
import NodeModule from 'node:module';
import { isDependency, isJavaScript, needsCompiler } from '../../shared/paths.js';
import type { Project } from '../../shared/project/project.js';

export type Compile = (this: LoadingModule, code: string, file: string, format?: string) => unknown;
export type Handler = (module: LoadingModule, file: string) => void;

export interface LoadingModule extends NodeJS.Module {
  load(file: string): void;
  _compile: Compile;
}

/** See https://github.com/nodejs/node/blob/v20.20.2/lib/internal/modules/cjs/loader.js */
export const Module = NodeModule as unknown as {
  prototype: LoadingModule;
  _extensions: Record<string, Handler | undefined>;
  _resolveFilename(request: string, parent?: LoadingModule, isMain?: boolean, options?: { paths?: string[] }): string;
};

interface LoadState {
  /** The code has come from us, though a coverage tool may have changed it since. */
  isFinal?: boolean;
  /** The text that another loader was given to compile. */
  handedOver?: string;
  /** To be called when the loaders have read the file, before its code runs. */
  endSubstitution?(): void;
}

export const loadStates = new WeakMap<LoadingModule, LoadState>();

/** The files that another loader has compiled. It resolves their imports too. */
export const compiledByOthers = new Set<string>();

/** TypeScript and JSX, and the JavaScript of the project and of the dependencies that `include` names. */
export function isHandledFile(project: Project, file: string): boolean {
  if (needsCompiler(file)) return true;
  return isJavaScript(file) && (!isDependency(file) || project.selects(file));
}
