import { compileTests } from './compiled-tests.js';
import { printPatterns, writeHooks, type Runner } from './runner.js';
import type { Invocation } from './scripts.js';
import type { Setup } from './setup.js';
import { REGISTER, replaceTsNodeInScripts } from './ts-node.js';

/** The options of node and tsx whose value may be the next word. */
const TAKES_VALUE =
  /^(-r|-C|--(import|require|loader|experimental-loader|conditions|env-file|tsconfig|watch-path|disable-warning|test-(reporter|reporter-destination|concurrency|timeout|shard|isolation|global-setup|\w+-pattern|coverage-\w+)))$/;

export const nodeTest: Runner = {
  title: 'node:test',
  types: ['node'],
  configFiles: [],
  find: ({ scripts }, names) =>
    scripts
      .find(/^(node|tsx|glob)$/, names)
      .filter(({ words }) => words.some(({ text }) => text === '--test' || /^(node|tsx) (.* )?--test( |$)/.test(text))),
  command: (setup) => `node --test ${listPatterns(setup)}`,

  configure(setup) {
    const { scripts } = setup;
    const isCompiled = compileTests(setup, { invocations: () => nodeTest.find(setup), types: nodeTest.types });
    const invocations = (): Invocation[] => nodeTest.find(setup, isCompiled ? undefined : scripts.names);
    const modules = [...(isCompiled ? [] : [REGISTER]), `./${writeHooks(setup, 'node:test', 'unprivate.node.mjs')}`];
    if (invocations().length === 0) {
      setup.todos.add(
        `Run the tests with: node ${modules.map((module) => `--import ${module}`).join(' ')} --test <files>`,
      );
    }
    if (!isCompiled)
      replaceTsNodeInScripts(
        setup,
        invocations().map(({ script }) => script),
      );
    for (const module of modules) {
      scripts.rewrite(invocations(), `imports ${module}`, (text) =>
        text.includes(module) ? text : text.replace(/(?<=\s)--test(?=[\s"']|$)/, `--import ${module} --test`),
      );
    }
    // Node 20 finds no TypeScript by itself. Later versions do while they strip types, and tsx does on those.
    const findsThem = (text: string): boolean =>
      !isNode20() &&
      (Boolean(Reflect.get(process.features, 'typescript')) || /^tsx|-(strip|transform)-types/.test(text));
    if (
      isCompiled ||
      setup.testFiles.length === 0 ||
      scripts.find(/^tsc$/).some(({ words }) => !words.some(({ text }) => text === '--noEmit'))
    )
      return;
    scripts.rewrite(invocations().filter(namesNoFile), 'names the test files', (text) =>
      findsThem(text) ? text : `${text} ${listPatterns(setup)}`,
    );
  },
};

function namesNoFile({ words }: Invocation): boolean {
  return words.slice(1).every(({ text }, index) => text.startsWith('-') || TAKES_VALUE.test(words[index]!.text));
}

function isNode20(): boolean {
  return Number.parseInt(process.versions.node) < 21;
}

/** Node 20 takes no globs, so there the shell expands them, and sh has no `**`. Later versions take these too. */
function listPatterns(setup: Setup): string {
  if (isNode20())
    setup.notes.add('Node 20 takes no globs, so the test script names each folder of tests. Add new ones there.');
  return printPatterns(setup, !isNode20());
}
