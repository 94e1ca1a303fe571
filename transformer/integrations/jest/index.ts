import { BUILD_ID } from '../shared/cache.js';
import * as standalone from './standalone-transformer.js';
import * as tsJest from './ts-jest.js';
import type { JestOptions } from './types.js';
import * as config from './with-unprivate.js';
import { wrapTransformer } from './wrapping-transformer.js';

// An ES module can import these by name only if `export =` lists plain variables.
const { withUnprivate } = config;
const { factory } = tsJest;
const { getCacheKey, transform: process } = standalone;

/** What Jest calls for an entry of `transform`. */
function createTransformer({ transformer, ...options }: JestOptions = {}): object {
  if (transformer === undefined) return { process, getCacheKey };
  const name: unknown = Array.isArray(transformer) ? transformer[0] : transformer;
  if (transformer === false || (typeof name === 'string' && name !== '')) return wrapTransformer(transformer, options);
  throw new TypeError(
    `unprivate: the option "transformer" is ${JSON.stringify(transformer)}.\n` +
      '  Give the name of a Jest transformer, such as "babel-jest", or a name with options: ["@swc/jest", {}].',
  );
}

/** ts-jest makes its cache key from the name and the version, which it wants as a number. */
const name = `unprivate@${BUILD_ID}`;
const version = 1;

/** `withUnprivate`, a Jest transformer, and an AST transformer for ts-jest. */
export = { withUnprivate, createTransformer, getCacheKey, name, version, factory, process };
