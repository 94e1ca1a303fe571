/** Hands a build over to the project's ts-patch, so that plugins load as they do under `tspc`. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as TS from 'typescript';
import { findCompiler } from '../../integrations/shared/find-compiler.js';
import { TRANSFORMER } from '../../plugin-entry.js';
import { EXIT } from '../command.js';

export interface TsPatch {
  /** Runs `tspc`, and gives its exit code. */
  run(args: string[]): Promise<number>;
  /** The compiler API, patched. */
  loadCompiler(): typeof TS;
}

/** Undefined unless the project has a ts-patch that can patch the project's TypeScript. */
export function findTsPatch(projectDir: string): TsPatch | undefined {
  const load = createRequire(path.resolve(projectDir, 'package.json'));
  try {
    const manifest = load.resolve('ts-patch/package.json');
    const tspc = path.join(manifest, '..', (load(manifest) as { bin: { tspc: string } }).bin.tspc);
    // tspc loads us from the project, and this command may have been installed elsewhere.
    load.resolve(TRANSFORMER);
    if (createRequire(tspc).resolve('typescript') !== findCompiler(projectDir).file) return undefined;
    // It throws for a TypeScript that it does not support. Otherwise it caches the patch that `tspc` needs anyway.
    (load('ts-patch') as { getLiveModule(name: string): unknown }).getLiveModule('tsc.js');
    return { run: (args) => runNode([tspc, ...args]), loadCompiler: () => load('ts-patch/compiler') as typeof TS };
  } catch {
    return undefined;
  }
}

/** Whether a compiler loads the plugins of a tsconfig by itself. */
export function isPatched(ts: typeof TS): boolean {
  return 'originalCreateProgram' in ts;
}

async function runNode(args: string[]): Promise<number> {
  const child = spawn(process.execPath, args, { stdio: 'inherit' });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const forward = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of signals) process.on(signal, forward);
  const [status] = (await once(child, 'exit')) as [number | null];
  for (const signal of signals) process.off(signal, forward);
  return status ?? EXIT.error;
}
