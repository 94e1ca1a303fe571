import { CannotEdit } from '../edit/config-file.js';
import { relativePath } from '../paths.js';
import { compileTests } from './compiled-tests.js';
import { Mocharc, MOCHARC_FILES } from './mocharc.js';
import { printPatterns, type Runner } from './runner.js';
import type { Invocation } from './scripts.js';
import type { Setup } from './setup.js';
import { readOption } from './shell.js';
import { noteTypeCheck, REGISTER, replaceTsNode, replaceTsNodeInScripts } from './ts-node.js';

const HOOKS = 'unprivate/mocha';

export const mocha: Runner = {
  title: 'Mocha',
  package: 'mocha',
  types: ['node', 'mocha'],
  configFiles: MOCHARC_FILES,
  find: ({ scripts }, names) => scripts.find(/^(_?mocha|ts-mocha)$/, names),

  command(setup) {
    if (/\bspec\b["']?\s*:/.test(findMocharc(setup).settings)) return 'mocha';
    return `mocha ${printPatterns(setup, true)}`;
  },

  configure(setup) {
    const { scripts } = setup;
    const everywhere = (): Invocation[] => mocha.find(setup, scripts.names);
    const mocharc = findMocharc(setup);
    replaceTsMocha(setup, everywhere());
    const isCompiled = compileTests(setup, {
      invocations: () => mocha.find(setup),
      config: { specs: mocharc.settings, rewrite: (change) => mocharc.rewrite('runs the compiled tests', change) },
      types: mocha.types,
    });
    if (!isCompiled) {
      replaceTsNodeInScripts(
        setup,
        everywhere().map(({ script }) => script),
      );
      mocharc.rewrite(`loads ${REGISTER} in place of ts-node`, (text) => replaceTsNode(setup, text));
    }
    for (const module of isCompiled ? [HOOKS] : [REGISTER, HOOKS]) requireModule(setup, mocharc, module);
  },
};

function findMocharc(setup: Setup): Mocharc {
  const given = readOption(mocha.find(setup)[0]?.words ?? [], '--config');
  const inManifest = setup.manifest.find(['mocha']) && 'package.json';
  return new Mocharc(
    setup,
    (given && relativePath(given)) ?? setup.firstExisting(MOCHARC_FILES) ?? inManifest ?? '.mocharc.json',
  );
}

/** In the configuration, where editors see it too. Mocha adds its flags to that, so a flag is the way round. */
function requireModule(setup: Setup, mocharc: Mocharc, module: string): void {
  const used = mocha.find(setup);
  const lacking = used.filter(({ script }) => !setup.scripts.get(script)!.includes(module));
  if (used.length > 0 && lacking.length === 0) return;
  const configOf = ({ words }: Invocation): string | undefined =>
    words.some(({ text }) => text === '--no-config') ? '' : readOption(words, '--config');
  let unserved = lacking.filter(
    (invocation) => configOf(invocation) === '' || configOf(invocation) !== configOf(used[0]!),
  );
  try {
    if (!mocharc.settings.includes(module) && (used.length === 0 || unserved.length < lacking.length))
      mocharc.require(module);
  } catch (error) {
    if (!(error instanceof CannotEdit)) throw error;
    if (used.length === 0) setup.todos.add(`Add "${module}" to "require" in the Mocha configuration.`);
    unserved = lacking;
  }
  setup.scripts.rewrite(unserved, `requires ${module}`, (text) => `${text} --require ${module}`);
}

/** ts-mocha is Mocha with ts-node built in. */
function replaceTsMocha(setup: Setup, invocations: Invocation[]): void {
  const wrapped = invocations.filter(({ words }) => words[0]!.text.endsWith('ts-mocha'));
  if (wrapped.length > 0) noteTypeCheck(setup);
  setup.scripts.rewrite(wrapped, 'runs mocha in place of ts-mocha', (text) =>
    text
      .replace(/^\S+/, 'mocha')
      .replace(/ +(?:(?:-p|--project)[ =]+(?:"[^"]*"|'[^']*'|\S+)|--paths|--type-check)(?= |$)/g, ''),
  );
}
