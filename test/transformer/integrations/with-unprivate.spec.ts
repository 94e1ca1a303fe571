import assert from 'node:assert/strict';
import { createTransformer, withUnprivate } from 'unprivate/jest';
import { withUnprivate as withVitestPlugin } from 'unprivate/vitest';
import { Project } from '../../support/project.js';

/** Each pattern of `transform`, with the options that our transformer gets for it. */
const readTransform = ({ transform }) => Object.entries(transform).map(([pattern, [, options]]) => [pattern, options]);

describe('withUnprivate', () => {
  for (const [runner, wrap, key] of [
    ['Jest', withUnprivate, 'transform'],
    ['Vitest', withVitestPlugin, 'plugins'],
  ]) {
    it(`returns a ${runner} config of the kind that it is given, and leaves the original alone`, async () => {
      const config = Object.freeze({ bail: 1 });
      const results = [
        wrap(config),
        await wrap(Promise.resolve(config)),
        wrap((bail) => ({ bail }))(1),
        await wrap(async () => config)(),
      ];
      for (const result of results) assert.deepEqual([result.bail, key in result], [1, true]);
    });

    it(`refuses what is not a ${runner} config`, () => {
      assert.throws(() => wrap(undefined), /withUnprivate\(\) got undefined\.\n {2}Pass it the whole config/);
      assert.throws(() => wrap([]), /got an array/);
    });
  }

  it("puts the patterns of a Jest config before its preset's, and keeps every entry", () => {
    const { dir } = new Project().write({
      'node_modules/zoo/jest-preset.json': { transform: { a: 'from-preset', b: 'overridden' } },
    });
    const config = {
      rootDir: dir,
      preset: 'zoo',
      transform: { b: ['own', { n: 1 }], c: ['unprivate/jest', { exclude: 'x' }] },
    };
    assert.deepEqual(readTransform(withUnprivate(config, { exclude: 'y' })).slice(0, 3), [
      ['b', { exclude: 'y', transformer: ['own', { n: 1 }] }],
      ['c', { exclude: 'x' }],
      ['a', { exclude: 'y', transformer: 'from-preset' }],
    ]);
  });

  it('changes nothing when it is applied to a Jest config again', () => {
    const once = withUnprivate({ setupFilesAfterEnv: ['./setup.js'], projects: [{ transform: { a: 'b' } }] });
    assert.deepEqual(withUnprivate(once), once);
    assert.deepEqual(once.setupFilesAfterEnv, [require.resolve('unprivate/jest-setup'), './setup.js']);
  });

  it('names a preset or a transformer that is wrong', () => {
    const { dir: rootDir } = new Project().write({ 'empty.js': '' });
    const run = (transformer) => createTransformer({ transformer }).process('', 'a.ts', { config: { rootDir } });
    assert.throws(() => withUnprivate({ rootDir, preset: 'missing' }), /cannot find the Jest preset "missing"/);
    assert.throws(() => run('missing'), /cannot find the Jest transformer "missing"/);
    assert.throws(() => run('<rootDir>/empty.js'), /"<rootDir>\/empty.js" is not a Jest transformer/);
    assert.throws(() => run({ name: 'babel-jest' }), /the option "transformer" is {"name":"babel-jest"}/);
  });
});
