import { createRequire } from 'node:module';
import path from 'node:path';
import type * as TS from 'typescript';
import { createTransformer, type TransformerOptions } from '../../index.js';
import { CliError } from '../command.js';
import { listPlugins, TEST_TSCONFIG, TRANSFORMER, type PluginEntry } from '../tsconfig.js';

type Phase = keyof TS.CustomTransformers;

/** The transformers of a project. A tsconfig.test.json has ours whether or not it says so, as it does in the hosts. */
export function listTransformers(options: TS.CompilerOptions): PluginEntry[] {
  const entries = listPlugins(options).filter(({ transform }) => transform !== undefined);
  const isImplied = path.basename(String(options.configFilePath)) === TEST_TSCONFIG && !entries.some(isOurs);
  return isImplied ? [{ transform: TRANSFORMER }, ...entries] : entries;
}

export function isOurs({ transform }: PluginEntry): boolean {
  return transform === TRANSFORMER;
}

/** Loads the source transformers of a program's tsconfig, by the conventions of ts-patch. */
export function loadTransformers(ts: typeof TS, program: TS.Program): TS.CustomTransformers {
  const transformers: Record<Phase, any[]> = { before: [], after: [], afterDeclarations: [] };
  for (const entry of listTransformers(program.getCompilerOptions())) {
    const { include, exclude, modules } = entry as TransformerOptions;
    const made = isOurs(entry)
      ? createTransformer({ typescript: ts, include, exclude, modules })
      : load(ts, program, entry);
    const phase = entry.afterDeclarations ? 'afterDeclarations' : entry.after ? 'after' : 'before';
    const byPhase = (typeof made === 'function' ? { [phase]: made } : made) as Partial<Record<Phase, unknown>>;
    for (const [name, list] of Object.entries(transformers)) list.push(...[byPhase[name as Phase] ?? []].flat());
  }
  return transformers;
}

function load(ts: typeof TS, program: TS.Program, entry: PluginEntry): unknown {
  const {
    transform,
    import: exported = 'default',
    type = 'program',
    after: _,
    afterDeclarations: __,
    ...config
  } = entry;
  const options = program.getCompilerOptions();
  const fail = (cause: string): never => {
    throw new CliError(`Cannot use the plugin "${transform}" of ${String(options.configFilePath)}.`, cause);
  };
  if (entry.transformProgram) fail('It transforms the program, which only ts-patch can do. Compile with tspc.');
  let loaded;
  try {
    loaded = createRequire(String(options.configFilePath))(transform!);
  } catch (error) {
    fail(String((error as Error).message).split('\n')[0]!);
  }
  const plugin = typeof loaded === 'function' && exported === 'default' ? loaded : loaded[String(exported)];
  if (typeof plugin !== 'function') fail(`Its export "${String(exported)}" is not a function.`);
  if (type === 'program') return plugin(program, config, { ts, library: 'typescript' });
  if (type === 'config') return plugin(config);
  if (type === 'checker') return plugin(program.getTypeChecker(), config);
  if (type === 'compilerOptions') return plugin(options, config);
  if (type === 'raw') return (context: TS.TransformationContext) => plugin(context, program, config);
  return fail(`Its type "${String(type)}" is not one of program, config, checker, compilerOptions and raw.`);
}
