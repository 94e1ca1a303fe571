import path from 'node:path';
import { CannotEdit, type ConfigFile } from '../edit/config-file.js';
import { relativePath } from '../paths.js';
import { addTransform, isPresetCall, JEST_HOST, TYPESCRIPT_FILES } from './jest-transform.js';
import { writeHooks, type Runner } from './runner.js';
import type { Setup } from './setup.js';
import { readOption } from './shell.js';

export const jest: Runner = {
  title: 'Jest',
  package: 'jest',
  types: ['node', 'jest'],
  configFiles: ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts', 'json'].map((extension) => `jest.config.${extension}`),
  find: ({ scripts }, names) => scripts.find(/^jest$/, names),
  command: () => 'jest',

  configure(setup) {
    const given = jest.find(setup).map(({ words }) => readOption(words, '--config', '-c'));
    const inManifest = setup.manifest.find(['jest']) && (setup.manifest.strings(['jest'])[0] ?? 'package.json');
    const fallback = setup.firstExisting(jest.configFiles) ?? inManifest ?? 'jest.config.json';
    const hooks = writeHooks(setup, '@jest/globals', 'unprivate.jest.cjs');
    for (const name of new Set(
      (given.length > 0 ? given : [undefined]).map((file) => relativePath(file ?? fallback)),
    )) {
      if (name === fallback && !setup.changes.exists(name)) {
        // Jest does not find x.ts by the name x.js, as TypeScript does.
        const mapper = { '^(\\.{1,2}/.*)\\.js$': '$1' };
        setup.changes.edit(name, 'resolves .js imports to .ts files', (config) =>
          config.set(['moduleNameMapper'], mapper),
        );
      }
      configureFile(setup, name, hooks);
    }
  },
};

function configureFile(setup: Setup, name: string, hooks: string): void {
  const { ts } = setup;
  const edit = (note: string, snippet: string, mark: string, callback: (config: ConfigFile) => void): void =>
    setup.editOrTell(name, note, snippet, (config) => {
      if (config.text.includes(mark)) return;
      if (name.includes('{')) throw new CannotEdit('it is given on the command line');
      if (name === 'package.json') config.descend('jest');
      config.isHarmless = (spread) => isPresetCall(ts, spread);
      if (config.find(['projects'])) throw new CannotEdit('each of its projects needs the setting');
      callback(config);
    });

  const transform =
    `transform: { '${TYPESCRIPT_FILES.replace('\\', '\\\\')}': '${JEST_HOST}' }, // before the other entries\n` +
    `// or, in the options of ts-jest: astTransformers: { before: ['${JEST_HOST}'] }`;
  edit(`transforms TypeScript with ${JEST_HOST}`, transform, JEST_HOST, (config) => {
    const previous = addTransform(config);
    if (previous && (previous !== 'babel-jest' || setup.dependsOn('@babel/preset-typescript'))) {
      setup.notes.add(
        `${JEST_HOST} now compiles the TypeScript files, by tsconfig.test.json. ${previous} keeps the others.`,
      );
    }
  });
  edit(`loads ${hooks}`, `setupFilesAfterEnv: ['<rootDir>/${hooks}'],`, hooks, (config) => {
    if (config.find(['rootDir']) && config.strings(['rootDir']).length === 0)
      throw new CannotEdit('"rootDir" is computed');
    const rootDir = path.resolve(path.dirname(name), config.strings(['rootDir'])[0] ?? '.');
    config.append(['setupFilesAfterEnv'], `<rootDir>/${relativePath(hooks, rootDir)}`);
  });
}
