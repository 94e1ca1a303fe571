/** `unprivate exec` loads this into every Node process of its command. Only those that run tests are changed. */
import { isMainThread } from 'node:worker_threads';
import { listPreloads } from '../../integrations/node/node-flags.js';
import { removePreload } from './node-options.js';

if (process.env.NODE_TEST_CONTEXT && isMainThread) {
  // The programs that a test starts run without us, as they do under `node --import unprivate/node-test --test`.
  process.env.NODE_OPTIONS = removePreload(__filename);
  if (!process.env.NODE_OPTIONS) delete process.env.NODE_OPTIONS;
  // With no loader, it is Node that has been stripping types. This flag has us leave that to it.
  const hasLoader = listPreloads().some((file) => file !== __filename);
  if (Reflect.get(process.features, 'typescript') === 'strip' && !hasLoader)
    process.execArgv.push('--experimental-strip-types');
  require('../../../runners/node-test.js');
}
