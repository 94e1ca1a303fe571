import assert from 'node:assert/strict';
import fs from 'node:fs';
import { readBlocks } from '../support/docs.js';
import { pack, Project } from '../support/project.js';

describe('the tutorial', () => {
  it('works from its first step to its last, in an empty folder', function () {
    this.timeout(600_000);
    const project = new Project();
    const configs = ['package.json', 'tsconfig.json'];
    const env = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' };
    let output;
    for (const { language, file, code } of readBlocks('docs/tutorial.md')) {
      if (language !== 'sh') project.write({ [language === 'json' ? configs.shift() : file]: code });
      for (const line of language === 'sh' ? code.trim().split('\n') : []) {
        const [command, ...args] = line.split(' ');
        const withTarball = args.map((arg) => (args[0] === 'install' && arg === 'unprivate' ? pack() : arg));
        ({ output } = project.succeed(command, withTarball, { env }));
      }
    }
    assert.match(output, /6 passing/);
    assert.deepEqual(
      fs.readdirSync(project.dir).filter((name) => name.startsWith('receipt')),
      [],
    );
    project.succeed('unprivate', ['types']);
    project.succeed('tsc', ['--noEmit', '--skipLibCheck']);
  });
});
