import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { readBlocks } from '../../support/docs.js';
import { root } from '../../support/project.js';
import { HEADS, PANDA, reached, reachingTests, readOutcomes } from './sample-tests.js';
import { tsconfig } from './shapes.js';
import { makePackage } from './workspaces.js';

const PAGE = 'docs/setup.md';

/** By heading: the installation, the head of the tests, the command, and how the tests import the source. */
const SECTIONS = {
  Mocha: [7, HEADS.globals, 'mocha'],
  'node:test': [7, HEADS.node],
  Vitest: [7, HEADS.vitest, 'vitest run'],
  Jest: [5, HEADS.globals, 'jest'],
  'Jest with a JSON config': [5, HEADS.globals, 'jest'],
  AVA: [5, HEADS.ava, 'ava'],
  tap: ['tap', HEADS.tap, 'tap --reporter=tap --disable-coverage --allow-empty-coverage'],
  Jasmine: [5, HEADS.globals, 'jasmine'],
  Bun: [7, HEADS.bun, 'bun test'],
  Deno: [7, HEADS.node, undefined, '../src/panda.ts'],
};

/** The files that the blocks under a heading show. The first line of each names it. */
function readSection(heading) {
  const lines = fs.readFileSync(path.join(root, PAGE), 'utf8').split(/\r?\n/);
  const headingOf = ({ place }) =>
    lines.slice(0, Number(place.split(':')[1])).findLast((line) => line.startsWith('## '));
  const blocks = readBlocks(PAGE).filter((block) => headingOf(block) === `## ${heading}`);
  assert.equal(blocks.length, 1, heading);
  const [{ code, language }] = blocks;
  const name = /^\S+ (\S+)/.exec(code)[1];
  return { [name]: language === 'jsonc' ? ts.parseConfigFileTextToJson(name, code).config : code };
}

describe('the set-up page gives the whole set-up', function () {
  this.timeout(300_000);

  for (const [heading, [installation, head, test, from = '../src/panda']] of Object.entries(SECTIONS)) {
    it(`for ${heading}`, () => {
      const files = readSection(heading);
      const manifest =
        heading === 'Deno' ? { type: 'module', devDependencies: { unprivate: '*', '@types/node': '*' } } : {};
      const { project } = makePackage(installation, {
        'tsconfig.json': tsconfig(['src'], { module: 'commonjs', isolatedModules: true }),
        'src/panda.ts': PANDA,
        'test/panda.test.ts': reachingTests(head, from, true),
        ...files,
        'package.json': { scripts: { test }, ...manifest, ...files['package.json'] },
      });
      const result = project.succeed('npm', ['test']);
      assert.deepEqual(readOutcomes(result), reached(true), result.output);
    });
  }
});
