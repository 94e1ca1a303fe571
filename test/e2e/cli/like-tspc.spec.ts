import assert from 'node:assert/strict';
import fs from 'node:fs';
import { isTransformed, makeProject, plugins } from '../../transformer/cli/build-project.js';
import { runCli } from '../../transformer/cli/run-cli.js';

describe('unprivate build beside tspc', () => {
  it('prints, emits and exits as tspc does', () => {
    const options = { declaration: true, sourceMap: true, plugins: [{ ...plugins[0], exclude: 'src/b.ts' }] };
    const project = makeProject(options, { 'src/wrong.ts': '\nexport const n: number = "";' }, [
      'typescript',
      'ts-patch',
    ]);
    const readOutput = () => fs.readdirSync(project.path('out')).map((name) => [name, project.read(`out/${name}`)]);
    const { status, output } = project.run('tspc', ['-p', 'tsconfig.test.json']);
    const expected = readOutput();
    fs.rmSync(project.path('out'), { recursive: true });
    assert.deepEqual(runCli(project, 'build'), { status, output });
    assert.deepEqual(readOutput(), expected);
    assert.match(output, /^src\/wrong\.ts\(2,14\): error TS2322/);
    assert.deepEqual(
      [status, isTransformed(project, 'out/a.js'), isTransformed(project, 'out/b.js')],
      [2, true, false],
    );
  });
});
