import type { ParameterData } from '../../../../class-description.js';

/** More than any array pattern has elements. It must be finite, for a pattern that ends in `...rest`. */
const PLENTY = 64;

/** A value that any pattern can destructure. No part of it is undefined, so no default value is evaluated. */
export const placeholder: object = new Proxy(
  {},
  { get: (_target, key) => (key === Symbol.iterator ? () => listPlaceholders().values() : placeholder) },
);

function listPlaceholders(): unknown[] {
  return Array.from({ length: PLENTY }, () => placeholder);
}

/** The arguments to pass for a constructor parameter so that none of the user's code runs. */
export function createPlaceholderArguments(parameter: ParameterData): unknown[] {
  if (parameter.rest) return parameter.name === undefined ? listPlaceholders() : [];
  return [parameter.default || parameter.name === undefined ? placeholder : undefined];
}
