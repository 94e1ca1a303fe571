import fs from 'node:fs';
import { linkProject, root } from '../../support/project.js';

describe('that(): types', () => {
  it('follow the chain, and refuse what does not fit', () => {
    const compilerOptions = {
      strict: true,
      noUncheckedIndexedAccess: true,
      noEmit: true,
      skipLibCheck: true,
      target: 'es2022',
      lib: ['es2023', 'esnext.disposable'],
      module: 'node16',
      types: [],
    };
    const consumer = fs.readFileSync(`${root}/test/runtime/that/fixtures/consumer.ts`);
    linkProject({ 'tsconfig.json': { compilerOptions }, 'consumer.ts': consumer }, ['typescript']).succeed('tsc');
  });
});
