export { UnprivateError } from './errors.js';
export * from './constraints/index.js';
export * from './fs/index.js';
export * from './lifecycle/index.js';
export * from './mock/index.js';
export * from './reflect/index.js';
export * from './testers/index.js';
export * from './that/index.js';

/**
 * Loads what `unprivate types` has written, into each program that imports this package and into no other. TypeScript
 * tries the path below every node_modules above this file, and the two `..` lead from there to the project's folder.
 * @ts-ignore */
export type {} from 'unprivate-project/../../.unprivate/members.js';
