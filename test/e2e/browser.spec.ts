import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { installProject, root } from '../support/project.js';

const FIXTURES = path.join(root, 'test/e2e/fixtures/browser');

function findChromium() {
  const onPath = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, 'chromium'));
  const found = [process.env.CHROMIUM, ...onPath].find((file) => file && fs.existsSync(file));
  assert.ok(found, 'Install Chromium, or give its path in CHROMIUM.');
  return found;
}

const launch = () =>
  JSON.stringify({ executablePath: findChromium(), args: ['--disable-background-networking', '--disable-quic'] });

/** The packages of each version of Vitest, and how its config names the browser. */
const VERSIONS = {
  3: {
    packages: ['vitest@3', '@vitest/browser@3'],
    imports: '',
    browser: () => `provider: 'playwright', instances: [{ browser: 'chromium', launch: ${launch()} }]`,
  },
  4: {
    packages: ['vitest@4', '@vitest/browser-playwright@4'],
    imports: "import { playwright } from '@vitest/browser-playwright';",
    browser: () => `provider: playwright({ launchOptions: ${launch()} }), instances: [{ browser: 'chromium' }]`,
  },
};

describe("in Vitest's browser mode", () => {
  for (const [version, { packages, imports, browser }] of Object.entries(VERSIONS)) {
    it(`tests pass and fail as they do on Node, under Vitest ${version}`, function () {
      this.timeout(300_000);
      const config = `import unprivate from 'unprivate/vitest';
        ${imports}
        const browser = { enabled: true, headless: true, screenshotFailures: false, ${browser()} };
        export default { plugins: [unprivate({ modules: ['jar.ts'] })], test: { projects: [{ test: { name: 'b', browser } }] } };`;
      const project = installProject({ 'vitest.config.mjs': config }, [...packages, 'playwright@1']);
      fs.cpSync(FIXTURES, project.dir, { recursive: true });
      const { output } = project.run('vitest', ['run', '--reporter=json', '--outputFile=results.json']);
      const tests = JSON.parse(project.read('results.json')).testResults.flatMap((file) => file.assertionResults);
      assert.equal(tests.length, project.read('jar.test.ts').match(/^it\(/gm).length, output);
      // A title says which failure its test must end with.
      const wrong = tests.filter(({ title, status, failureMessages }) => {
        const [, expected] = title.split('fails: ');
        return expected ? !failureMessages.join().includes(expected) : status !== 'passed';
      });
      assert.deepEqual(
        wrong.map(({ title, failureMessages }) => `${title}: ${failureMessages}`),
        [],
      );
    });
  }
});
