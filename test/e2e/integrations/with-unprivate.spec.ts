import { installBefore } from './installation.js';
import { describeJestStacks } from './jest-stacks.js';

describe('withUnprivate of unprivate/jest', () => {
  installBefore();
  describeJestStacks(['babel', 'swc', 'ts-jest', 'custom', 'uncompiled']);
});
