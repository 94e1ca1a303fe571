import assert from 'node:assert/strict';
import { linkProject } from '../support/project.js';
import { transpile } from '../support/transpile.js';

/** Makes objects with `make`, drops them, and counts those that a collection leaves. */
function countSurvivors(make) {
  const source = `
    import { createMock, Reflect } from 'unprivate';
    const mixin = (Base) => class Tagged extends Base { #tag = String(1); #read() { return this.#tag; } };
    class Root { #id = 1; run() {} }
    const references = Array.from({ length: 200 }, () => new WeakRef((${make})()));
    setTimeout(() => {
      gc();
      console.log(references.filter((reference) => reference.deref()).length);
    });`;
  return Number(linkProject({ 'main.js': transpile(source) }).succeed('node', ['--expose-gc', 'main.js']).stdout);
}

describe('what a test has dropped is collected', () => {
  it('classes made by a mixin, reflected on or not', () => {
    assert.equal(countSurvivors('() => mixin(Root)'), 0);
    const reflected =
      "() => { const type = mixin(Root); Reflect.on(type).invoke('#read'); Reflect.on(type).spy('#read').restore(); return type; }";
    assert.equal(countSurvivors(reflected), 0);
  });

  it('mocks', () => {
    assert.equal(countSurvivors('() => { const mock = createMock(Root); mock.run(); return mock; }'), 0);
  });
});
