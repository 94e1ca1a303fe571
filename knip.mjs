// Finds the files, exports and dependencies that nothing uses.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const SOURCE_FOLDERS = ['runners', 'runtime', 'shared', 'transformer'];

const toSource = (file) => file.replace(/js$/, 'ts');

function listPublicEntries() {
  const { exports, bin } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
  const targets = Object.values({ ...exports, ...bin }).flatMap((to) =>
    typeof to === 'string' ? to : Object.values(to),
  );
  return targets.filter((file) => file.endsWith('js')).map((file) => toSource(path.posix.relative('dist', file)));
}

/** knip 6 does not see which exports are read from `require('./x.js') as typeof import('./x.js')`, so all count as used. */
function listLazyModules() {
  const files = SOURCE_FOLDERS.flatMap((folder) => ts.sys.readDirectory(folder, ['.ts']));
  const found = new Set();
  for (const file of files) {
    const visit = (node) => {
      const specifier = ts.isImportTypeNode(node) && node.isTypeOf ? node.argument.literal.text : '';
      if (specifier.startsWith('.')) found.add(toSource(path.posix.join(file, '..', specifier)));
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest));
  }
  return [...found];
}

/** What is loaded by its path: by the build, by another thread or process, or by a runner. */
const LOADED_BY_PATH = [
  'runtime/bundle.ts',
  'runtime/browser/*.ts',
  'transformer/cli/wrappers/{exec-preload,report-runner}.ts',
  'transformer/incremental/check-stamps.ts',
  'transformer/integrations/node/import-hooks-thread.ts',
  'transformer/integrations/vite/global-setup.ts',
  'test/**/*.spec.ts',
  'test/*/run.ts',
  'test/matrix/{check-skips,early-node,outcomes-reporter}.ts',
  'test/windows/hooks.ts',
  'bench/**/*.mjs',
];

export default {
  entry: [...listPublicEntries(), ...listLazyModules(), ...LOADED_BY_PATH],
  project: ['*.ts', `{${SOURCE_FOLDERS},scripts,test}/**/*.{ts,mts,mjs}`, '!**/fixtures/**'],
  ignoreExportsUsedInFile: true,
  // These paths start from where the build puts the importer.
  ignoreUnresolved: ['./engine.js', '../../../compiler/parser.js', /\/fixtures\//],
  // They describe what `unprivate types` writes.
  ignoreIssues: { 'runtime/reflect/{class-index,module-types}.ts': ['types'] },
  ignoreBinaries: ['apt-get', 'wine'],
  ignoreDependencies: [
    // Users bring their runner.
    '@jest/globals',
    'vitest',
    // Specs and benchmarks name these in the projects that they write.
    /^@babel\/plugin-/,
    'c8',
    'ts-node',
    'tslib',
    'tsx',
    // A spec imports a data: URL.
    'data',
  ],
};
