import type * as TS from 'typescript';
import type { FileFilterOptions } from '../../file-filter.js';
import { digest } from '../cache.js';
import { compile, keyOf, VERSION } from '../compile/compile.js';
import type { Job } from '../compile/job.js';
import type { HostOptions } from '../options.js';
import { Project } from '../project/project.js';
import { redecode } from '../read-source.js';
import { onRealDisk } from '../real-disk.js';

/** The part of Jest's `TransformOptions` that we read. */
interface TransformOptions {
  config: { rootDir: string };
  configString: string;
  instrument: boolean;
  supportsStaticESM?: boolean;
  transformerConfig?: unknown;
}

const projects = new Map<string, Project>();

function openProject(dir: string, options: HostOptions): Project {
  const key = JSON.stringify([dir, options]);
  if (!projects.has(key)) {
    projects.set(
      key,
      onRealDisk(() => new Project(dir, options)),
    );
  }
  return projects.get(key)!;
}

function prepare(text: string, file: string, options: TransformOptions): [Project, Job] {
  const { config, supportsStaticESM, transformerConfig = {} } = options;
  const { tsconfig, ...filter } = transformerConfig as HostOptions;
  const project = openProject(config.rootDir, { ...filter, tsconfig: tsconfig?.replace(/^<rootDir>/, '.') });
  const format = supportsStaticESM ? 'module' : 'commonjs';
  return [project, { file, source: redecode(text, file), format, runner: 'jest' }];
}

function transform(text: string, file: string, options: TransformOptions): { code: string; map?: object } {
  const { code, map } = compile(...prepare(text, file, options));
  // Coverage ignores a map that is given as text.
  return { code, map: map ? (JSON.parse(map) as object) : undefined };
}

function getCacheKey(text: string, file: string, options: TransformOptions): string {
  const key = keyOf(...prepare(text, file, options));
  return digest(key, options.configString, String(options.instrument)).toString('hex');
}

/** ts-jest makes its cache key from the name and the version, which it wants as a number. */
const name = `unprivate@${VERSION}`;
const version = 1;

function factory(
  { configSet }: { configSet: { compilerModule: unknown; rootDir: string } },
  options: FileFilterOptions = {},
): (context: any) => (file: any) => any {
  const { createTransformer } = require('../../index.js') as typeof import('../../index.js');
  const { selects } = openProject(configSet.rootDir, options);
  const create = createTransformer({ typescript: configSet.compilerModule as typeof TS });
  return (context: TS.TransformationContext) => {
    const rewrite = create(context);
    return (file: TS.SourceFile) => (selects(file.fileName) ? rewrite(file) : file);
  };
}

/** A Jest transformer, and an AST transformer for ts-jest. */
export = { process: transform, getCacheKey, name, version, factory };
