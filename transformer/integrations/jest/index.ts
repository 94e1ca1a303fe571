import { shareEntries } from './share-entries.js';
import * as standalone from './standalone-transformer.js';
import * as tsJest from './ts-jest.js';
import { nameForTsJest } from './ts-jest-cache.js';
import type { JestOptions, Transformer } from './types.js';
import * as config from './with-unprivate.js';
import { wrapTransformer } from './wrapping-transformer.js';

const { withUnprivate } = config;
const { factory } = tsJest;
const { getCacheKey, transform: process } = standalone;

/** What Jest calls for an entry of `transform`. */
function createTransformer(options: JestOptions = {}): object {
  const created = createForEntry(options);
  const share = (transformer: Transformer): Transformer => shareEntries(transformer, options);
  return created instanceof Promise ? created.then(share) : share(created);
}

function createForEntry({ transformer, ...options }: JestOptions): Transformer | Promise<Transformer> {
  if (transformer === undefined) return { process, getCacheKey };
  const name: unknown = Array.isArray(transformer) ? transformer[0] : transformer;
  if (transformer === false || (typeof name === 'string' && name !== '')) return wrapTransformer(transformer, options);
  throw new TypeError(
    `unprivate: the option "transformer" is ${JSON.stringify(transformer)}.\n` +
      '  Give the name of a Jest transformer, such as "babel-jest", or a name with options: ["@swc/jest", {}].',
  );
}

/** `withUnprivate`, a Jest transformer, and an AST transformer for ts-jest. */
const entry = {
  withUnprivate,
  createTransformer,
  getCacheKey,
  process,
  factory,
  /** ts-jest makes its cache key from the name and the version, which it wants as a number. */
  get name(): string {
    return nameForTsJest();
  },
  version: 1,
};

export = entry;

// Node finds the named exports of CommonJS by reading its text, and this is a form that it recognises.
exports.withUnprivate = exports.createTransformer = exports.getCacheKey = exports.process = undefined;
exports.factory = exports.name = exports.version = undefined;
