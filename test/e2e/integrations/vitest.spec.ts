import { installBefore } from './installation.js';
import { describeVitestStacks } from './vitest-stacks.js';

describe('unprivate/vitest', () => {
  installBefore();
  describeVitestStacks();
});
