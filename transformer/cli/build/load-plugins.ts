/**
 * Loads plugins for a project whose TypeScript no ts-patch can patch. Each gets the arguments and the phase that
 * ts-patch 3.3 gives it (resources/module-patch.js in that package), or is refused.
 */
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as TS from 'typescript';
import { findUp } from '../../integrations/shared/paths.js';
import { JsonFile } from '../../integrations/shared/project/json-file.js';
import { isOurs, listPlugins, type PluginEntry } from '../../plugin-entry.js';
import { plugin } from '../../plugin.js';
import { CliError } from '../command.js';
import { relativePath } from '../paths.js';

type Phase = keyof TS.CustomTransformers;
type Factory = TS.TransformerFactory<any>;

const USE_TS_PATCH = 'That takes ts-patch, with a TypeScript that it supports (5 or 6).';

/** The entries that name a transformer. The others are for editors. */
export function listTransformers(options: TS.CompilerOptions): PluginEntry[] {
  return listPlugins(options).filter(({ transform }) => transform !== undefined);
}

/** Whether a plugin's package.json asks for all JSDoc. From 5.3 on, tsc parses only what the type check needs. */
export function needsAllJsDoc(options: TS.CompilerOptions): boolean {
  return listTransformers(options).some((entry) => {
    const manifest = !isOurs(entry) && findUp(path.dirname(resolve(options, entry)), 'package.json');
    const tsp = manifest
      ? (new JsonFile(manifest).data.tsp as { tscOptions?: { parseAllJsDoc?: unknown } })
      : undefined;
    return tsp?.tscOptions?.parseAllJsDoc === true;
  });
}

/**
 * Makes each emit of a program run the transformers of its tsconfig.
 * @returns The list that plugins add diagnostics to, and remove them from.
 */
export function addPlugins(ts: typeof TS, program: TS.Program): TS.Diagnostic[] {
  const diagnostics: TS.Diagnostic[] = [];
  const extras = {
    ts,
    addDiagnostic: (diagnostic: TS.Diagnostic) => diagnostics.push(diagnostic),
    removeDiagnostic: (index: number) => void diagnostics.splice(index, 1),
    diagnostics,
    library: 'tsc',
  };
  const { emit } = program;
  program.emit = (target, write, token, onlyDeclarations, _transformers, ...internal: []) => {
    const transformers: Record<Phase, Factory[]> = { before: [], after: [], afterDeclarations: [] };
    for (const entry of listTransformers(program.getCompilerOptions())) {
      const phase = entry.after ? 'after' : entry.afterDeclarations ? 'afterDeclarations' : 'before';
      transformers[phase].push(...createFactories(program, entry, phase, extras));
    }
    const result = emit(target, write, token, onlyDeclarations, transformers, ...internal);
    return { ...result, diagnostics: [...result.diagnostics, ...diagnostics] };
  };
  return diagnostics;
}

function createFactories(program: TS.Program, entry: PluginEntry, phase: Phase, extras: object): Factory[] {
  const made = callPlugin(program, entry, extras);
  const factories = [typeof made === 'function' ? made : (made as TS.CustomTransformers | undefined)?.[phase]].flat();
  if (factories.every((factory) => typeof factory === 'function')) return factories as Factory[];
  throw refuse(program.getCompilerOptions(), entry, `It gives no transformer for the phase "${phase}".`);
}

function callPlugin(program: TS.Program, entry: PluginEntry, extras: object): unknown {
  const options = program.getCompilerOptions();
  const reserved = ['transform', 'after', 'afterDeclarations', 'name', 'type', 'transformProgram'];
  const config = Object.fromEntries(Object.entries(entry).filter(([key]) => !reserved.includes(key)));
  if (isOurs(entry)) return plugin(program, config, extras);
  if (entry.transformProgram) throw refuse(options, entry, `It transforms the program. ${USE_TS_PATCH}`);
  const create = loadExport(options, entry);
  switch (entry.type ?? 'program') {
    case 'program':
      return create(program, config, extras);
    case 'config':
      return create(config);
    case 'checker':
      return create(program.getTypeChecker(), config);
    case 'compilerOptions':
      return create(options, config);
    case 'raw':
      return (context: TS.TransformationContext) => create(context, program, config);
    default: {
      const types = 'program, config, checker, compilerOptions and raw';
      throw refuse(options, entry, `Its type "${String(entry.type)}" is not one of ${types}.`);
    }
  }
}

function loadExport(options: TS.CompilerOptions, entry: PluginEntry): Function {
  const file = resolve(options, entry);
  let loaded: Function | Record<string, unknown> | undefined;
  try {
    loaded = createRequire(file)(file);
  } catch (error) {
    throw refuse(options, entry, explainLoadError(entry, file, error));
  }
  const name = String(entry.import || 'default');
  const exported = typeof loaded === 'function' ? { ...loaded, default: loaded } : loaded;
  const found = (exported as Record<string, unknown> | undefined)?.[name];
  if (typeof found === 'function') return found;
  throw refuse(options, entry, `Its export "${name}" is not a function.`);
}

function explainLoadError(entry: PluginEntry, file: string, error: unknown): string {
  const cause = firstLine(error);
  if (/\.[cm]?ts$/.test(file)) return `${cause}\nIt is written in TypeScript. ${USE_TS_PATCH} It needs ts-node too.`;
  return entry.resolvePathAliases ? `${cause}\nIt has "resolvePathAliases". ${USE_TS_PATCH}` : cause;
}

function resolve(options: TS.CompilerOptions, entry: PluginEntry): string {
  try {
    return createRequire(String(options.configFilePath)).resolve(entry.transform!);
  } catch (error) {
    throw refuse(options, entry, firstLine(error));
  }
}

function firstLine(error: unknown): string {
  return String((error as Error).message).split('\n')[0]!;
}

function refuse(options: TS.CompilerOptions, { transform }: PluginEntry, cause: string): CliError {
  return new CliError(
    `Cannot use the plugin "${transform}" of ${relativePath(String(options.configFilePath))}.`,
    cause,
  );
}
