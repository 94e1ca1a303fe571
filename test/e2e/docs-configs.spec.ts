// The runners' own configs are run by cli/setup-page.spec.ts and by the specs of their integrations.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { readBlocks } from '../support/docs.js';
import { installProject, Project } from '../support/project.js';

let installation;

/** A project inside the one installation, whose commands it shares. */
function addProject(files) {
  const project = new Project(fs.mkdtempSync(installation.path('project-'))).write(files);
  return Object.assign(project, { env: (extra) => installation.env(extra) });
}

function readConfig(page, containing) {
  const blocks = readBlocks(page).filter(
    ({ language, code }) => language.startsWith('json') && code.includes(containing),
  );
  assert.equal(blocks.length, 1, `${page} has ${blocks.length} configs with ${containing}`);
  return blocks[0].code;
}

/** A project whose one test passes if the expression is 3. */
function makeProject(expression, files) {
  return addProject({
    'package.json': {},
    'tsconfig.json': { compilerOptions: { target: 'es2022', module: 'node16', skipLibCheck: true } },
    'src/jar.ts': 'const SIZE = 3;\nexport class Jar { #beans = SIZE; }',
    'test/jar.spec.ts': `import { Reflect, that } from 'unprivate';
        import * as jars from '../src/jar.js';
        it('reaches in', () => { that<unknown>(${expression}).isEqual(3); });`,
    ...files,
  });
}

const MEMBER = "Reflect.on(new jars.Jar()).getProperty('#beans')";
const CONSTANT = "Reflect.onModule(jars).getProperty('SIZE')";

describe('the JSON configs of the manual', () => {
  before(function () {
    this.timeout(300_000);
    installation = installProject({}, ['typescript@6', 'ts-patch@3', 'mocha@12', '@types/mocha@10']);
  });

  for (const page of ['docs/configuration.md', 'docs/modules.md']) {
    it(`reach a member and a constant under Mocha: ${page} with docs/node.md`, () => {
      const project = makeProject(`${MEMBER} && ${CONSTANT}`, {
        'tsconfig.test.json': readConfig(page, '"unprivate/transformer"'),
        '.mocharc.json': readConfig('docs/node.md', '"watch-files"'),
      });
      assert.match(project.succeed('mocha').stdout, /1 passing/);
    });
  }

  it('guard a production build: docs/cli.md', () => {
    const { scripts } = JSON.parse(readConfig('docs/cli.md', '"postbuild"').replace('// package.json', ''));
    const build = (command) =>
      addProject({
        'package.json': { scripts: { ...scripts, build: command } },
        'tsconfig.json': {
          compilerOptions: { outDir: 'dist', types: [], plugins: [{ transform: 'unprivate/transformer' }] },
        },
        'jar.ts': 'export class Jar { #beans = 3; }',
      }).run('npm', ['run', 'build']);
    assert.equal(build('tsc').status, 0);
    assert.match(build('tspc').output, /transformed code in 1 file/);
  });
});
