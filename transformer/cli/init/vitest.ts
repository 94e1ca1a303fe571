import path from 'node:path';
import { CannotEdit, type ConfigFile } from '../edit/config-file.js';
import { Code, printValue } from '../edit/print-value.js';
import { splice } from '../edit/text-file.js';
import { relativePath, relativeSpecifier } from '../paths.js';
import { writeHooks, type Runner } from './runner.js';
import { readOption } from './shell.js';

const PLUGIN = 'unprivate/vite';
const EXTENSIONS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'];
const EMPTY_CONFIG = "import { defineConfig } from 'vitest/config';\n\nexport default defineConfig({});\n";

export const vitest: Runner = {
  title: 'Vitest',
  package: 'vitest',
  types: ['node'],
  configFiles: EXTENSIONS.map((extension) => `vitest.config.${extension}`),
  find: ({ scripts }, names) => scripts.find(/^vitest$/, names),
  command: () => 'vitest run',

  configure(setup) {
    const given = vitest.find(setup).map(({ words }) => readOption(words, '--config', '-c'));
    const found = setup.firstExisting([
      ...vitest.configFiles,
      ...EXTENSIONS.map((extension) => `vite.config.${extension}`),
    ]);
    const fallback = found ?? (setup.isEsm ? 'vitest.config.ts' : 'vitest.config.mts');
    const hooks = writeHooks(setup, 'vitest', 'unprivate.vitest.mjs');
    const snippet = `import unprivate from '${PLUGIN}';\n\nplugins: [unprivate()],\ntest: { setupFiles: ['./${hooks}'] },`;
    const hasWorkspace = setup.firstExisting(
      ['ts', 'mts', 'js', 'mjs', 'json'].map((extension) => `vitest.workspace.${extension}`),
    );

    for (const name of new Set(
      (given.length > 0 ? given : [undefined]).map((file) => relativePath(file ?? fallback)),
    )) {
      if (!setup.changes.exists(name)) setup.changes.write(name, EMPTY_CONFIG, 'adds the plugin');
      setup.editOrTell(name, 'adds the plugin', snippet, (config) => {
        if (config.text.includes(PLUGIN) && config.text.includes(hooks)) return;
        const projects = config.find(['test', 'projects']) ?? config.find(['test', 'workspace']);
        if (hasWorkspace || (projects && !/extends: true/.test(projects.getText()))) {
          throw new CannotEdit('each of its projects needs the settings, or "extends: true"');
        }
        const hadTestKey = config.find(['test']);
        if (!config.text.includes(PLUGIN)) {
          config.append(['plugins'], new Code('unprivate()'));
          importPlugin(config);
        }
        const root = config.strings(['test', 'root'])[0] ?? config.strings(['root'])[0] ?? '.';
        config.append(['test', 'setupFiles'], relativeSpecifier(path.resolve(hooks), root));
        // Vite's own types know no "test" key.
        if (!hadTestKey && name.endsWith('ts') && !/['"]vitest(\/config)?['"]/.test(config.text)) {
          config.text = splice(config.text, 0, 0, '/// <reference types="vitest/config" />\n');
        }
      });
    }
  },
};

/** After the last import, or before the first statement. */
function importPlugin(config: ConfigFile): void {
  const { ts, source, text, style } = config;
  const from = printValue(PLUGIN, style);
  const semicolon = source.statements.some((statement) => statement.getText().endsWith(';')) ? ';' : '';
  const line =
    (ts.isExternalModule(source) ? `import unprivate from ${from}` : `const unprivate = require(${from})`) + semicolon;
  const last = source.statements.findLast(
    (statement) =>
      ts.isImportDeclaration(statement) || /^(['"]use strict|const [^=]+= require\()/.test(statement.getText()),
  );
  const at = last
    ? last.end + /^.*/.exec(text.slice(last.end))![0].length
    : source.statements[0]!.getStart(source, true);
  config.text = splice(text, at, at, last ? `\n${line}` : `${line}\n\n`);
}
