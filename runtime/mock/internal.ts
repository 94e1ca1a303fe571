/** What the other folders of the runtime may use of this one, beyond its public API. */
export { instantiate } from './_internals/create-object.js';
export { readExpected, readPredicate } from './_internals/read-expected.js';
export { printArguments } from './_internals/failures.js';
