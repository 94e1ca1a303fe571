export { UnprivateError } from './errors.js';
export * from './constraints/index.js';
export * from './fs/index.js';
export * from './lifecycle/index.js';
export * from './mock/index.js';
export * from './reflect/index.js';
export * from './testers/index.js';
export * from './that/index.js';
