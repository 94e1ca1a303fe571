import type { ParameterData } from '../../../class-description.js';

/** More than any array pattern has elements. It must be finite, for a pattern that ends in `...rest`. */
const PLENTY = 64;

/** A value that fits any pattern and, never being undefined, reaches no default. */
export const blank: object = new Proxy(
  {},
  { get: (_target, key) => (key === Symbol.iterator ? () => createBlanks().values() : blank) },
);

function createBlanks(): unknown[] {
  return Array.from({ length: PLENTY }, () => blank);
}

/** The arguments with which a parameter runs no code. */
export function createIdleArguments(parameter: ParameterData): unknown[] {
  if (parameter.rest) return parameter.name === undefined ? createBlanks() : [];
  return [parameter.default || parameter.name === undefined ? blank : undefined];
}
