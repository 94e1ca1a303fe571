/** The words of `that()` itself. No constraint may take one, since it could never be reached. */
export const CHAIN_WORDS = [
  'and',
  'as',
  'break',
  'callable',
  'declare',
  'do',
  'echo',
  'eval',
  'exit',
  'final',
  'fn',
  'foreach',
  'function',
  'inElapsedTime',
  'insteadof',
  'jmesPath',
  'jsonPath',
  'list',
  'new',
  'regex',
  'rejects',
  'resolves',
  'return',
  'try',
  'use',
  'var',
  'wasErrored',
  'wasOutputed',
] as const;

export type ChainWord = (typeof CHAIN_WORDS)[number];

/** Names that `await`, `JSON.stringify` and test runners try on any object. */
export const PROBES: ReadonlySet<string> = new Set(['then', 'toJSON', 'asymmetricMatch', '$$typeof']);
