import assert from 'node:assert/strict';
import { linkProject } from '../../support/project.js';
import { openEditor } from '../../transformer/cli/editor.js';

const CONSUMER = `
  import { Reflect, type ModuleReflector } from 'unprivate';
  import * as prices from './price.js';

  const module = Reflect.onModule(prices);
  const total: number = module.invoke('price', 1);
  const calls: [number][] = module.stub('price', (amount) => amount).calls;
  module.setProperty('LIMIT', 5).setProperties({ LIMIT: 6, unexported: true });
  module.stub('Cart', class { size = 0; });
  module.stub('unexported', () => 1);
  module.invoke('unexported', 1, 2).anything;
  const byPath: ModuleReflector = Reflect.onModule('./price.js');
  byPath.spy('unexported').restore();
  // @ts-expect-error
  module.invoke('price', 'one');
  // @ts-expect-error
  module.setProperty('LIMIT', 'five');
  // @ts-expect-error
  module.stub('price', () => 'free');`;

describe('the types of Reflect.onModule', () => {
  it('know the exports, and accept other names, without generation', () => {
    const project = linkProject({
      'tsconfig.json': { compilerOptions: { strict: true, module: 'node16', lib: ['es2022'], types: [] } },
      'price.ts':
        'export const LIMIT = 1; export const price = (amount: number) => amount; export class Cart { size = 1; }',
      'consumer.ts': CONSUMER,
    });
    assert.deepEqual(openEditor(project, 'consumer.ts', project.path('tsconfig.json')).errors(), []);
  });
});
