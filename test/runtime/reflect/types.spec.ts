import assert from 'node:assert/strict';
import { linkProject } from '../../support/project.js';
import { openEditor } from '../../transformer/cli/editor.js';
import { runCli } from '../../transformer/cli/run-cli.js';
import { typedProject } from '../../transformer/cli/typed-project.js';

describe('the types of Reflect and expose', () => {
  it('know private and protected members, and accept #members, without generation', () => {
    const project = linkProject(typedProject('before'));
    assert.deepEqual(openEditor(project, 'test/before.ts', project.path('tsconfig.test.json')).errors(), []);
  });

  describe('after "unprivate types"', () => {
    let editor;

    before(() => {
      const project = linkProject(typedProject('after'));
      assert.equal(runCli(project, 'types').status, 0);
      editor = openEditor(project, 'test/after.ts');
    });

    it('know #members, and refuse a misspelt name or a wrong value', () => {
      assert.deepEqual(editor.errors(), []);
    });

    for (const text of [
      "panda.getProperty('",
      "panda.setProperty('",
      "panda.invoke('",
      "panda.stub('",
      "panda.spy('",
      "Reflect.on(Cub).getProperty('",
      'setProperties({ ',
      'is<number>()(open.',
    ]) {
      it(`complete the names after ${text}`, () => {
        const names = editor.complete(text);
        for (const name of ['eat', 'secret', 'name', 'heartbeat'])
          assert.ok(names.includes(name), `${name} in ${names}`);
        if (text.endsWith("'")) assert.ok(names.includes('#eat'));
      });
    }
  });
});
