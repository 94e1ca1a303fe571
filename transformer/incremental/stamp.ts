/**
 * With `incremental`, `composite`, `--build` or `--watch`, tsc keeps the output of a file whose text has not changed.
 * It knows nothing of plugins, so in such a build each file that we rewrite carries a stamp of what it was made from.
 *
 * - When tsc emits anything, emit-stale-files.ts emits again the files whose stamp no longer fits.
 * - When it emits nothing, it does not load us. The first test that reaches in then asks check-stamps.ts.
 */
import path from 'node:path';
import type * as TS from 'typescript';
import type { BuildStamp } from '../../build-stamp.js';
import type { FilePlan } from '../file-plan.js';
import { BUILD_ID } from '../installed-package.js';
import { digest } from '../integrations/shared/cache.js';
import { hasImpliedEntry, hasOurEntry } from '../plugin-entry.js';

/** A digest of all that decides our output for a file, apart from its text. It starts with the key of the settings. */
export function createKey(file: string, plan: FilePlan | undefined): string {
  return createSettingsKey(file, plan) + hash(plan?.module ?? null);
}

/**
 * The part of the key that a test run checks. Which tests name a module depends on where a command starts, so a run
 * might differ from a fresh build in that; a module or a name that the build lacks is an error at `onModule`.
 */
export function createSettingsKey(file: string, plan: FilePlan | undefined): string {
  return hash([BUILD_ID, path.resolve(file), plan && { isListed: plan.isListed }]);
}

function hash(value: unknown): string {
  return digest(JSON.stringify(value)).toString('hex').slice(0, 12);
}

/** Returns undefined for a build that keeps nothing, and for one whose options a test run could not read again. */
export function createStamper(
  ts: typeof TS,
  options: TS.CompilerOptions,
): ((file: string, plan: FilePlan) => string) | undefined {
  // The options do not show `--build` before TypeScript 5.6.
  const isBuildMode = process.argv.some((argument) => argument === '--build' || argument === '-b');
  const keepsOutput = options.incremental || options.composite || options.watch || isBuildMode;
  if (!keepsOutput || typeof options.configFilePath !== 'string' || !hasOurEntry(options)) return undefined;
  const buildInfo = findBuildInfo(ts, options);
  const tsconfig = path.resolve(options.configFilePath);
  const implied = hasImpliedEntry(options) || undefined;
  return (file, plan) => {
    const stamp: BuildStamp = { key: createKey(file, plan), tsconfig, buildInfo, implied };
    return JSON.stringify(stamp);
  };
}

/** The .tsbuildinfo of an `incremental` or `composite` project. */
export function findBuildInfo(ts: typeof TS, options: TS.CompilerOptions): string | undefined {
  const file = (options.incremental || options.composite) && ts.getTsBuildInfoEmitOutputFilePath(options);
  return file ? path.resolve(file) : undefined;
}
