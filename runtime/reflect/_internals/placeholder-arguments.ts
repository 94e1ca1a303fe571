import type { ParameterData } from '../../../class-description.js';

/** More than any array pattern has elements. It must be finite, for a pattern that ends in `...rest`. */
const PLENTY = 64;

/** A value that fits any pattern and, never being undefined, reaches no default. */
export const placeholder: object = new Proxy(
  {},
  { get: (_target, key) => (key === Symbol.iterator ? () => listPlaceholders().values() : placeholder) },
);

function listPlaceholders(): unknown[] {
  return Array.from({ length: PLENTY }, () => placeholder);
}

/** The arguments with which a parameter runs no code. */
export function createPlaceholderArguments(parameter: ParameterData): unknown[] {
  if (parameter.rest) return parameter.name === undefined ? listPlaceholders() : [];
  return [parameter.default || parameter.name === undefined ? placeholder : undefined];
}
