import type { Project } from '../../shared/project/project.js';
import { findAfterFailure, findModule, resolvesFor } from '../resolve.js';
import { compiledByOthers, Module } from './loading.js';

/** Makes `require` find files as tsc does, from the files that no other loader has compiled. */
export function hookResolve(project: Project): void {
  const { _resolveFilename: resolve } = Module;
  Module._resolveFilename = function (request, parent, isMain, options): string {
    const from = parent?.filename;
    const next = (name: string): string => resolve.call(this, name, parent, isMain, options);
    const isOurs = from && !options?.paths && !compiledByOthers.has(from) && resolvesFor(project, from);
    if (!isOurs) return next(request);
    try {
      return next(findModule(project, request, from, 'require') ?? request);
    } catch (error) {
      const found = findAfterFailure(project, error, from);
      if (!found) throw error;
      return next(found);
    }
  };
}
