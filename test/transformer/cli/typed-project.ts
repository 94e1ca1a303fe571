import fs from 'node:fs';
import path from 'node:path';
import { root } from '../../support/project.js';

const FIXTURE = path.join(root, 'test/transformer/cli/fixtures/typed');

/** The files of a project whose tests assert types: as they are `before` "unprivate types" has run, or `after`. */
export function typedProject(stage) {
  const names = fs.readdirSync(FIXTURE, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const used = names.filter((name) => !name.endsWith(stage === 'before' ? 'after.ts' : 'before.ts'));
  const lib = ['es2022'];
  const compilerOptions = {
    target: 'es2022',
    module: 'node16',
    lib,
    types: [],
    strict: true,
    noEmit: true,
    skipLibCheck: true,
  };
  return {
    ...Object.fromEntries(used.map((name) => [name, fs.readFileSync(path.join(FIXTURE, name), 'utf8')])),
    'tsconfig.json': { compilerOptions, exclude: ['test'] },
    'tsconfig.test.json': { extends: './tsconfig.json', exclude: [] },
  };
}
