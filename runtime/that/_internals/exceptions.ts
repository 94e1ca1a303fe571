import { print } from '../../compare/print.js';
import * as kinds from '../../constraints/kinds.js';
import { captureCallSite, type Caller } from './call-site.js';
import { createFailure } from './failure.js';
import type { Link } from './link.js';

/**
 * Marks the value of a link as an exception that the code under test threw.
 * @param isExpected - True after `try`. Otherwise most steps are blocked, since `isNotNull()` would pass on an exception too.
 */
export function holdException(link: Link, caller: Caller, isExpected = false): Link {
  const site = captureCallSite(caller);
  const toError = (at: Caller): Error =>
    createFailure(
      [
        `${link.path} threw ${summarize(link.value)}`,
        'If it should, assert so with wasThrown(), or call it through try().',
      ],
      at,
      { cause: link.value },
    );
  if (!isExpected) link.blocker = { kind: 'exception', toError };
  link.requireAssertion('error', () => createUnexaminedError(link, link.value, site));
  return link;
}

export function createUnexaminedError(link: Link, exception: unknown, caller: Caller): Error {
  const heading = `No assertion examined what ${link.path} threw: ${summarize(exception)}`;
  return createFailure([heading], caller, { cause: exception });
}

export function summarize(exception: unknown): string {
  return kinds.isError(exception) ? `${exception.name}: ${exception.message}` : print(exception);
}
