/** The entries of `compilerOptions.plugins`, in the form that ts-patch reads. */
import path from 'node:path';

export const TRANSFORMER = 'unprivate/transformer';
export const TEST_TSCONFIG = 'tsconfig.test.json';

export interface PluginEntry {
  transform?: string;
  [option: string]: unknown;
}

/** Compiler options, as TypeScript has parsed them or as a tsconfig has them. */
export type CompilerOptions = Record<string, unknown>;

export function listPlugins({ plugins }: CompilerOptions): PluginEntry[] {
  return Array.isArray(plugins) ? (plugins as PluginEntry[]).filter(Boolean) : [];
}

export function isOurs({ transform }: PluginEntry): boolean {
  return transform === TRANSFORMER;
}

export function hasOurEntry(options: CompilerOptions): boolean {
  return listPlugins(options).some(isOurs);
}

/** `unprivate build` transforms a tsconfig.test.json whether or not it lists us, as the runners do. */
export function addImpliedEntry(options: CompilerOptions): void {
  const isImplied = path.basename(String(options.configFilePath)) === TEST_TSCONFIG && !hasOurEntry(options);
  if (isImplied) options.plugins = [...listPlugins(options), { transform: TRANSFORMER, implied: true }];
}

export function hasImpliedEntry(options: CompilerOptions): boolean {
  return listPlugins(options).some((entry) => isOurs(entry) && entry.implied === true);
}
