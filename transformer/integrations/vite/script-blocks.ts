/** Finds the `<script>` blocks of a component by asking the project's own Vue or Svelte. */
import { createRequire } from 'node:module';

export interface ScriptBlock {
  /** The offsets of the code between the tags. */
  readonly start: number;
  readonly end: number;
  /** The value of the attribute `lang`. */
  readonly lang: string | undefined;
}

interface VueBlock {
  lang?: string;
  loc: { start: { offset: number }; end: { offset: number } };
}

interface VueCompiler {
  parse(source: string, options: object): { descriptor: Record<'script' | 'scriptSetup', VueBlock | null> };
}

interface SvelteBlock {
  content: { start: number; end: number };
}

type Preprocessor = (block: { content: string; attributes: { lang?: string } }) => { code: string } | undefined;

interface SvelteCompiler {
  preprocess(source: string, preprocessors: Record<'script' | 'style', Preprocessor>): Promise<{ code: string }>;
  parse(source: string): Partial<Record<'module' | 'instance', SvelteBlock>>;
}

/** Returns the blocks in the order of the file. There are none if it does not parse: the framework then reports why. */
export async function findScriptBlocks(file: string, source: string): Promise<ScriptBlock[]> {
  const load = createRequire(file);
  try {
    const blocks = file.endsWith('.vue')
      ? findVueBlocks(load('vue/compiler-sfc') as VueCompiler, source)
      : await findSvelteBlocks(load('svelte/compiler') as SvelteCompiler, source);
    return blocks.toSorted((a, b) => a.start - b.start);
  } catch {
    return [];
  }
}

function findVueBlocks(vue: VueCompiler, source: string): ScriptBlock[] {
  const { script, scriptSetup } = vue.parse(source, { sourceMap: false }).descriptor;
  return [script, scriptSetup]
    .filter((block) => block !== null)
    .map(({ lang, loc }) => ({ start: loc.start.offset, end: loc.end.offset, lang }));
}

async function findSvelteBlocks(svelte: SvelteCompiler, source: string): Promise<ScriptBlock[]> {
  const languages = new Map<string, string | undefined>();
  // Svelte cannot parse styles that still need a preprocessor, so it gets spaces in their place.
  const { code } = await svelte.preprocess(source, {
    script: ({ content, attributes }) => void languages.set(content, attributes.lang),
    style: ({ content }) => ({ code: ' '.repeat(content.length) }),
  });
  const { module, instance } = svelte.parse(code);
  return [module, instance]
    .filter((block) => block !== undefined)
    .map(({ content: { start, end } }) => ({ start, end, lang: languages.get(source.slice(start, end)) }));
}
