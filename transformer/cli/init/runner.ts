import type { Invocation } from './scripts.js';
import type { Setup } from './setup.js';
import { quote } from './shell.js';
import { groupTests } from './test-files.js';

/** A test runner that `init` can set up. */
export interface Runner {
  readonly title: string;
  /** Its npm package, if it has one. */
  readonly package?: string;
  /** The `@types` packages that its tests need. */
  readonly types: string[];
  readonly configFiles: string[];
  /** Where it is run: in the given scripts, or in what `npm test` runs. */
  find(setup: Setup, scripts?: string[]): Invocation[];
  /** The command for a project that has no test script yet. */
  command(setup: Setup): string;
  configure(setup: Setup): void;
}

/** Writes the file that ends each test for runners other than Mocha, unless it is there, and returns its name. */
export function writeHooks({ changes }: Setup, runnerModule: string, name: string): string {
  const load = (what: string, from: string): string =>
    name.endsWith('.mjs') ? `import { ${what} } from '${from}';` : `const { ${what} } = require('${from}');`;
  const text = `${load('afterEach', runnerModule)}
${load('finishTest', 'unprivate')}

// Verifies mocks, and undoes stubs and file overrides.
afterEach(finishTest);
`;
  if (!changes.exists(name)) changes.write(name, text, 'calls finishTest() after each test');
  return name;
}

/** The tests as arguments of a script: globs for a runner that takes them, else patterns for the shell to expand. */
export function printPatterns({ testFiles, todos }: Setup, takesGlobs: boolean): string {
  const patterns = groupTests(testFiles, takesGlobs).flatMap(({ folder, names }) => {
    const quoted = takesGlobs ? quote(folder + names) : folder && quote(folder);
    if (quoted !== undefined) return takesGlobs ? quoted : quoted + names;
    todos.add(`Add the tests in ${folder} to the test script: its name is not safe in a shell.`);
    return [];
  });
  return patterns.join(' ');
}
