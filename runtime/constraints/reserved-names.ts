/** The methods of `that()` itself. A constraint of such a name could never be reached, so none may have one. */
export const CHAIN_METHOD_NAMES = [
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

export type ChainMethodName = (typeof CHAIN_METHOD_NAMES)[number];

/** Names that `await`, `JSON.stringify` and test runners try on any object. */
export const PROTOCOL_NAMES: ReadonlySet<string> = new Set(['then', 'toJSON', 'asymmetricMatch', '$$typeof']);
