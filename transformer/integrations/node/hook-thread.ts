/** The hooks for `module.register`, on versions of Node that cannot run them in the importing thread. */
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { Project } from '../project/project.js';
import { loadFirst, resolveAfterFailure, resolveFirst, transformLoaded } from './esm.js';

let project: Project;

export const initialize: InitializeHook<string> = (dir) => {
  project ??= new Project(dir);
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return resolveFirst(project, specifier, context) ?? (await next(specifier, context));
  } catch (error) {
    return resolveAfterFailure(error, context);
  }
};

export const load: LoadHook = async (url, context, next) =>
  loadFirst(project, url) ?? transformLoaded(project, url, await next(url, context));
