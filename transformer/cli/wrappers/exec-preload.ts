/** `unprivate exec` loads this into every Node process of its command. Only those that run tests are changed. */
import { isMainThread } from 'node:worker_threads';
import { removePreload } from './node-options.js';

if (process.env.NODE_TEST_CONTEXT && isMainThread) {
  // The programs that a test starts run without us, as they do under `node --import unprivate/node-test --test`.
  process.env.NODE_OPTIONS = removePreload(__filename);
  if (!process.env.NODE_OPTIONS) delete process.env.NODE_OPTIONS;
  require('../../../runners/node-test.js');
}
