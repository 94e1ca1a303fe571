import { types } from 'node:util';
import { UnprivateError } from '../../../errors.js';
import { StreamWrapper } from '../../../fs/index.js';
import { refusePromise } from '../assertions.js';
import { createFailure } from '../failure.js';
import type { Link } from '../link.js';
import type { Site } from '../site.js';
import { writeAssertion, type Hint } from './assertion-text.js';
import { locateSource } from './locate-source.js';
import { replaceCall } from './source-file.js';

/** Rewrites the call at `site` into the assertion for the link's value. */
export function declare(link: Link, hint: Hint | undefined, site: Site): Link {
  if (types.isPromise(link.value)) refusePromise(link, 'declare');
  link.markExamined();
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
  if (link.obstacle?.kind === 'exception') link.obstacle = undefined;
  return link;
}

function isCi(): boolean {
  return !['', '0', 'false'].includes(process.env['CI']?.toLowerCase() ?? '');
}
