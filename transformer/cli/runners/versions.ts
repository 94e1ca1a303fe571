import { spawnSync } from 'node:child_process';
import { describeTooOld, isToolName, isTooOld, type ToolName } from '../../../supported-versions.js';
import type { TestRun } from './runner.js';

const LOADERS = ['ts-node', 'tsx', 'ts-jest'] as const;

export interface ToolVersion {
  readonly tool: ToolName;
  readonly version: string;
}

/** The installed versions of the runner and of the loaders that a run uses. */
export function listVersions(run: TestRun): ToolVersion[] {
  const { pkg, runner, prefix, program, args } = run;
  const words = [...prefix, program, ...args].map(({ text }) => text);
  // A module can be one of several words of a value, as in NODE_OPTIONS="--import=tsx --expose-gc".
  const modules = [...words, ...(runner.listLoaded?.(run) ?? [])].flatMap((text) => text.split(/[\s=]/));
  const loaders = LOADERS.filter((loader) => modules.some((name) => name.split('/')[0] === loader));
  return [runner.name, ...loaders].filter(isToolName).flatMap((tool) => {
    const isRuntime = tool === 'bun' || tool === 'deno';
    const version = pkg.versionOf(tool) ?? (isRuntime ? askVersion(tool) : undefined);
    return version ? { tool, version } : [];
  });
}

/** A sentence for each tool of a run that is older than the supported versions. Empty if there is none. */
export function describeOldTools(run: TestRun): string {
  return listVersions(run)
    .filter(({ tool, version }) => isTooOld(tool, version))
    .map(({ tool, version }) => describeTooOld(tool, version))
    .join(' ');
}

function askVersion(program: string): string | undefined {
  const { stdout } = spawnSync(program, ['--version'], { encoding: 'utf8', timeout: 10_000 });
  return /\d+\.\d+\.\d+/.exec(stdout ?? '')?.[0];
}
