/** Checks that the parts of a runner which an adapter uses, and which are no public API, are still there. */
import { describeRange, SUPPORTED_VERSIONS, type ToolName } from '../../../../supported-versions.js';
import { UnprivateError } from '../../../errors.js';

type Runner = ToolName | 'node:test';

export function requireMethods(runner: Runner, owner: object | undefined, names: readonly string[]): void {
  const missing = names.find((name) => typeof Reflect.get(Object(owner), name) !== 'function');
  if (missing) throw unsupportedRunner(runner, `it has no ${missing}()`);
}

export function requireArrays(runner: Runner, owner: object | undefined, names: readonly string[]): void {
  const missing = names.find((name) => !Array.isArray(Reflect.get(Object(owner), name)));
  if (missing) throw unsupportedRunner(runner, `it has no list "${missing}"`);
}

/** @param reason - What is different, such as "it has no runTest()". */
export function unsupportedRunner(runner: Runner, reason: string): UnprivateError {
  const isNode = runner === 'node:test';
  const title = isNode ? 'node:test of Node' : SUPPORTED_VERSIONS[runner].title;
  const version = (isNode ? process.versions.node : findVersion(runner)) ?? '(version unknown)';
  const supported = isNode ? 'an earlier release of Node' : describeRange(runner);
  return new UnprivateError(`unprivate cannot end the tests of ${title} ${version}: ${reason}.`, {
    hint: `Use ${supported}, or update unprivate. Or remove its entry for this runner, and add afterEach(finishTest).`,
  });
}

/** The version of the runner's package, looked for above the main script and then above the working directory. */
export function findVersion(name: ToolName): string | undefined {
  if (!globalThis.process?.versions?.node) return undefined;
  const fs = require('node:fs') as typeof import('node:fs');
  const path = require('node:path') as typeof import('node:path');
  const listAncestors = (dir: string): string[] =>
    dir === path.dirname(dir) ? [dir] : [dir, ...listAncestors(path.dirname(dir))];
  const manifest = [path.resolve(process.argv[1] ?? '.'), process.cwd()]
    .flatMap(listAncestors)
    .map((dir) => path.join(dir, 'node_modules', name, 'package.json'))
    .find((file) => fs.existsSync(file));
  return manifest && (JSON.parse(fs.readFileSync(manifest, 'utf8')) as { version?: string }).version;
}
