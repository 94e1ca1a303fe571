import { calls } from './calls.js';
import { collections } from './collections.js';
import { combinators } from './combinators.js';
import { documents } from './documents.js';
import { equality } from './equality.js';
import { files } from './files.js';
import { formats } from './formats.js';
import { numbers } from './numbers.js';
import { spies } from './spies.js';
import { strings } from './strings.js';
import { valueTypes } from './value-types.js';

export type Catalogue = typeof calls &
  typeof collections &
  typeof combinators &
  typeof documents &
  typeof equality &
  typeof files &
  typeof formats &
  typeof numbers &
  typeof spies &
  typeof strings &
  typeof valueTypes;

/** The built-in constraints. The types of `that()` and of `constraints` are derived from this. */
export const catalogue: Catalogue = {
  ...calls,
  ...collections,
  ...combinators,
  ...documents,
  ...equality,
  ...files,
  ...formats,
  ...numbers,
  ...spies,
  ...strings,
  ...valueTypes,
};
