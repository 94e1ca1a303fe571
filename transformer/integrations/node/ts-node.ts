/** ts-node gets the syntax-tree transformer in place of rewritten text, so that it checks the types as written. */
import type * as TS from 'typescript';
import { hasOurEntry } from '../../plugin-entry.js';
import type { Project } from '../shared/project/project.js';
import { TS_NODE_SERVICE } from './other-loaders.js';

/** The part of ts-node's `Service` that we use. */
interface Service {
  ts: typeof TS;
  config: { options: { plugins?: unknown } };
  options: { transpileOnly?: boolean; swc?: boolean; transpiler?: unknown; transformers?: Transformers };
  compile(code: string, file: string, lineOffset?: number): string;
  ignored(file: string): boolean;
  /** Before ts-node 10, `create` does this by itself: https://unpkg.com/ts-node@9.1.1/dist/index.js */
  installSourceMapSupport?(): void;
  enableExperimentalEsmLoaderInterop?(): void;
}

interface TsNode {
  VERSION: string;
  REGISTER_INSTANCE: symbol;
  create(options: Service['options']): Service;
}

type Transformers = TS.CustomTransformers | ((program: TS.Program) => TS.CustomTransformers);

const joined = new WeakMap<Service, boolean>();

/** Whether ts-node, or tap's fork of it, will compile a file with our transformer. The first call sees to that. */
export function isTransformedByTsNode(project: Project, file: string): boolean {
  const service = (process as { [TS_NODE_SERVICE]?: Service })[TS_NODE_SERVICE];
  if (!service || service.ignored(file)) return false;
  if (!joined.has(service)) {
    // Joining loads modules, which come by here too.
    joined.set(service, false);
    joined.set(service, join(project, service));
  }
  return joined.get(service)!;
}

/** A service takes transformers only when it is created, so a second one, with ours added, takes over its compiling. */
function join(project: Project, service: Service): boolean {
  const { ts, options, config } = service;
  const tsNode = findTsNode();
  // swc runs no transformers.
  if (!tsNode || options.swc || options.transpiler) return false;
  // Nor does ts-node 8 if it only transpiles: https://unpkg.com/ts-node@8.10.2/dist/index.js
  if (Number.parseInt(tsNode.VERSION) < 9 && options.transpileOnly) return false;
  // A compiler that ts-patch has patched loads ours from the tsconfig.
  if ('originalCreateProgram' in ts && hasOurEntry(config.options)) return true;
  const { createFileTransformer } =
    require('../shared/file-transformer.js') as typeof import('../shared/file-transformer.js');
  const add = (own: TS.CustomTransformers = {}): TS.CustomTransformers => ({
    ...own,
    // Last, so that the project's transformers get the tree that they get without us.
    before: [...(own.before ?? []), createFileTransformer(project, ts)],
  });
  const own = options.transformers;
  const transformers: Transformers = typeof own === 'function' ? (program) => add(own(program)) : add(own);
  const second = tsNode.create({ ...options, transformers });
  second.enableExperimentalEsmLoaderInterop?.();
  second.installSourceMapSupport?.();
  service.compile = second.compile;
  return true;
}

function findTsNode(): TsNode | undefined {
  const files = Object.keys(require.cache).filter((file) => /ts-node[\w-]*[\\/]dist[\\/]index\.js$/.test(file));
  const candidates = files.map((file) => require.cache[file]!.exports as TsNode);
  return candidates.findLast((candidate) => candidate.REGISTER_INSTANCE === TS_NODE_SERVICE);
}
