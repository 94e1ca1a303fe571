import fs from 'node:fs';
import { TEST_TSCONFIG } from '../../plugin-entry.js';
import { findTransformed } from '../check.js';
import { relativePath } from '../paths.js';
import { listsTransformer, type Compilation } from '../project/compilations.js';
import type { Package } from '../project/package.js';
import { holdsOwnFile } from '../project/workspace.js';
import type { ReportRow } from './report-row.js';

const PRODUCTION_SCRIPTS = ['build', 'compile', 'start', 'prepare', 'prepack', 'prepublishOnly'];

/** Looks at the build scripts, their tsconfigs and the output that is there. It does not run a build. */
export function checkProduction(pkg: Package): ReportRow {
  const detail = findLeak(pkg);
  return { name: 'production untouched', answer: detail ? 'no' : 'yes', detail };
}

function findLeak(pkg: Package): string | undefined {
  const { scripts, files } = pkg;
  const production = scripts.reachedFrom(...PRODUCTION_SCRIPTS.filter((name) => scripts.get(name)));
  // A release script may run the tests first. What `npm run build` reaches is production even if the tests use it too.
  const built = scripts.reachedFrom('build', 'compile');
  const tests = scripts.reachedFrom('test');
  const own = production.filter((name) => !tests.includes(name) || (built.includes(name) && !built.includes('test')));

  const loader = scripts
    .find(['node', 'tsx'], own)
    .find(({ prefix, args }) => [...prefix, ...args].some(({ text }) => text.includes('unprivate/register')));
  if (loader) return `The script "${loader.script}" loads unprivate/register. Take it out there.`;

  const isPatched = scripts.find(['ts-patch']).length > 0;
  const builds = files.compilations.filter(
    ({ script, tsconfig }) => own.includes(script) && !tsconfig.endsWith(TEST_TSCONFIG),
  );
  const transformed = builds.find((build) => build.isTransformed || (isPatched && listsTransformer(build.options)));
  if (transformed) {
    return `The script "${transformed.script}" compiles ${relativePath(transformed.tsconfig)} with the transformer. Move that entry of "plugins" to tsconfig.test.json.`;
  }

  const folders = [...new Set([...builds.flatMap(outDirOf), ...listPublished(pkg)])];
  const shared = files.compilations.find(
    (build) =>
      build.isTransformed &&
      outDirOf(build).some((dir) => folders.some((other) => holdsOwnFile(dir, other) || holdsOwnFile(other, dir))),
  );
  if (shared)
    return `${relativePath(shared.tsconfig)} writes transformed code where production does. Give it an "outDir" of its own.`;

  const [found] = folders.filter((folder) => fs.existsSync(folder)).flatMap((folder) => findTransformed(folder));
  return found && `${relativePath(found)} holds transformed code. Delete it, and build again.`;
}

function outDirOf({ options }: Compilation): string[] {
  return options.outDir ? [options.outDir] : [];
}

/** The files that package.json names as entry points. */
function listPublished(pkg: Package): string[] {
  const collect = (value: unknown): string[] =>
    typeof value === 'string'
      ? [value]
      : typeof value === 'object' && value
        ? Object.values(value).flatMap(collect)
        : [];
  const entries = ['main', 'module', 'bin', 'exports'].flatMap((field) => collect(pkg.manifest.value([field])));
  return entries.filter((entry) => /\.[cm]?js$/.test(entry)).map((entry) => pkg.path(entry));
}
