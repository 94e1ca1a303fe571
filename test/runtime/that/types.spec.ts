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
    const project = linkProject({ 'tsconfig.json': { compilerOptions }, 'consumer.ts': consumer }, ['typescript']);
    project.write({ 'box.ts': 'export class Box { #items = [1]; private label() { return ""; } }' });
    project.succeed('node', [`${root}/dist/transformer/cli/main.js`, 'types']);
    project.write({
      'described.ts': `/// <reference path="./.unprivate/members.d.ts" />
        import { that } from 'unprivate';
        import { Box } from './box.js';
        const first: number = that(new Box()).label().prefixIs('').exit()['#items'].count(1)[0].gt(0).return();
        // @ts-expect-error not for numbers
        that(new Box()).items[0].stringContains('a');
        // @ts-expect-error misspelt
        that(new Box()).isEqaul(1);`,
    });
    project.succeed('tsc');
  });
});
