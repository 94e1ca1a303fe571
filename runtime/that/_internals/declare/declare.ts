import * as kinds from '../../../constraints/kinds.js';
import { UnprivateError } from '../../../errors.js';
import { StreamWrapper } from '../../../fs/stream-wrapper.js';
import { refusePromise } from '../assertions.js';
import type { CallSite } from '../call-site.js';
import { createFailure } from '../failure.js';
import type { Link } from '../link.js';
import { writeAssertion, type Hint } from './assertion-text.js';
import { locateSource } from './locate-source.js';
import { replaceCall } from './source-file.js';

/** Rewrites the call at `site` into the assertion for the link's value. */
export function declare(link: Link, hint: Hint | undefined, site: CallSite): Link {
  if (kinds.isThenable(link.value)) refusePromise(link, 'declare');
  link.markAsserted();
  if (isCi()) {
    const lines = [
      `declare() on ${link.path} writes nothing under CI.`,
      'Run the test on your machine, and commit the result.',
    ];
    throw createFailure(lines, site);
  }
  const { position } = site;
  if (!position) throw new UnprivateError('declare() cannot tell which file called it.');
  StreamWrapper.bypass(() => replaceCall(locateSource(position), (source) => writeAssertion(link, hint, source)));
  if (link.blocker?.kind === 'exception') link.blocker = undefined;
  return link;
}

function isCi(): boolean {
  return !['', '0', 'false'].includes(process.env['CI']?.toLowerCase() ?? '');
}
