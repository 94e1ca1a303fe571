/** Vitest projects that compile in different ways. They run as the `projects` of one config, to save time. */
import { PANDA, tsconfig } from '../../transformer/integrations/samples.js';
import { createStackFiles, inFolders, itKeepsAndReaches, readOutcomes } from './before-and-after.js';
import { InstalledProject } from './installation.js';

const config = (imports, plugins) => `${imports}\nexport default { plugins: [${plugins}], test: { globals: true } };`;

const SCRIPT = PANDA.replace('export ', '');

const REACH_COMPONENT = `
  it.each([Panda, Local])('reaches into a script block', (type) => {
    expect(Reflect.on(new type()).setProperty('#bamboo', 3).getInstance().eat()).toBe('chewed 3');
    expect(Reflect.on(type).members().find(({ name }) => name === 'name').visibility).toBe('private');
  });`;

const STACKS = {
  // An entry of `projects` that is an object.
  vite: {
    'tsconfig.json': tsconfig({ useDefineForClassFields: false, experimentalDecorators: true }),
    'compiler.own.spec.ts': `
      class Compiled { #n = 1; unset?: string; }
      it('is compiled by Vite', () => expect(Object.keys(new Compiled())).toEqual([]));`,
  },
  swc: {
    'vitest.config.js': config(`import swc from 'unplugin-swc';`, 'swc.vite()'),
    'tsconfig.json': tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
    'compiler.own.spec.ts': `
      const types: unknown[] = [];
      Object.assign(Reflect, { metadata: (_key: string, type: unknown) => () => void types.push(type) });
      const mark: any = () => {};
      class Compiled { #n = 1; @mark made: Date = new Date(); }
      it('is compiled by swc', () => expect(types).toEqual([Date]));`,
  },
  babel: {
    'vitest.config.js': config(
      `import babel from 'vite-plugin-babel';
      const name = () => ({ visitor: { StringLiteral({ node }) { if (node.value === 'WHO') node.value = 'Babel'; } } });
      const babelConfig = { presets: ['@babel/preset-typescript'], plugins: [name], sourceMaps: true };`,
      String.raw`babel({ filter: /\.ts$/, include: /\.ts$/, babelConfig })`,
    ),
    'compiler.own.spec.ts': `
      class Compiled { #who = String('WHO'); read() { return this.#who; } }
      it('is compiled by Babel', () => expect(new Compiled().read()).toBe('Babel'));`,
  },
  svelte: {
    // Svelte compiles runes to signals only for the client, which is what an environment such as jsdom asks for.
    'vitest.config.js': `import { svelte } from '@sveltejs/vite-plugin-svelte';
      export default { plugins: [svelte({ dynamicCompileOptions: () => ({ generate: 'client' }) })], test: { globals: true } };`,
    'counter.svelte.ts': `export class Counter {
      #count = $state(1);
      #tags = $state.raw(['a']);
      private twice = $derived(this.#count * 2);
      #next = $derived.by(() => this.#count + 1);
      #start: number;
      constructor(start: number) { this.#start = $state(start); }
      add() { this.#count++; return [this.#count, this.twice, this.#next, this.#start, ...this.#tags]; }
    }`,
    'Zoo.svelte': `<script lang="ts" module>export ${SCRIPT}</script>
      <script lang="ts">${SCRIPT.replace('Panda', 'Local')} const props = $props(); (() => props.found(Local))();</script>`,
    'runes.own.spec.ts': `import { Counter } from './counter.svelte';
      it('keeps runes', () => expect(new Counter(7).add()).toEqual([2, 4, 3, 7, 'a']));`,
    'runes.reach.spec.ts': `import { Reflect } from 'unprivate';
      import { Counter } from './counter.svelte';
      import Zoo, { Panda } from './Zoo.svelte';
      let Local;
      Zoo(null, { found: (type) => (Local = type) });
      it('reads and sets runes as values', () => {
        const counter = Reflect.on(new Counter(7));
        expect(['#count', 'twice', '#next', '#start', '#tags'].map((name) => counter.getProperty(name))).toEqual([1, 2, 2, 7, ['a']]);
        expect(counter.setProperty('#count', 10).setProperty('#start', 0).getInstance().add()).toEqual([11, 22, 12, 0, 'a']);
      });${REACH_COMPONENT}`,
  },
  vue: {
    'vitest.config.js': config(`import vue from '@vitejs/plugin-vue';`, 'vue()'),
    'Zoo.vue': `<template><p class="meal">{{ new Local().eat() }}</p></template>
      <script lang="ts">export ${SCRIPT}</script>
      <script setup lang="ts">${SCRIPT.replace('Panda', 'Local')} const props = defineProps<{ found: Function }>(); props.found(Local);</script>`,
    'render.ts': `import { createSSRApp } from 'vue';
      import { renderToString } from 'vue/server-renderer';
      import Zoo from './Zoo.vue';
      export let Local;
      export const html = await renderToString(createSSRApp(Zoo, { found: (type) => (Local = type) }));`,
    'component.own.spec.ts': `import { html } from './render';
      it('renders', () => expect(html).toBe('<p class="meal">chewed 1</p>'));`,
    'component.reach.spec.ts': `import { Reflect } from 'unprivate';
      import { Local } from './render';
      import { Panda } from './Zoo.vue';${REACH_COMPONENT}`,
  },
};

const ROOT = {
  'package.json': { type: 'module' },
  'vitest.config.js': `import unprivate from 'unprivate/vitest';
    const inline = { extends: false, root: 'vite', test: { name: 'vite', globals: true } };
    export default {
      plugins: process.env.ADOPT ? [unprivate({ modules: '**/price.ts' })] : [],
      test: { projects: [inline, '{swc,babel,svelte}', 'vue/vitest.config.js'] },
    };`,
};

/** Declares the specs of every stack. Only the root config has the plugin. */
export function describeVitestStacks() {
  let runs;

  before(function () {
    this.timeout(300_000);
    const project = new InstalledProject({ ...ROOT, ...inFolders(STACKS, createStackFiles('vi')) });
    const args = ['run', '--reporter=json', '--outputFile=report.json', '--testTimeout=60000', '--pool=threads'];
    runs = [
      readOutcomes(project, project.command('vitest', [...args, 'own.spec'])),
      readOutcomes(project, project.command('vitest', args, { env: { ADOPT: '1' } })),
    ];
  });

  for (const name of Object.keys(STACKS)) describe(name, () => itKeepsAndReaches(name, () => runs));
}
