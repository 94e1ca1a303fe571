import type * as TS from 'typescript';
import { DECLARATIONS } from '../tsconfig.js';
import type { ConfigFile } from './config-file.js';

/** Adds the output of `unprivate types` to `include`, where it need not exist yet, and keeps what was included. */
export function includeDeclarations(config: ConfigFile, parsed: TS.ParsedCommandLine): void {
  if (config.find(['include'])) config.append(['include'], DECLARATIONS);
  else config.set(['include'], [...new Set([...listIncludes(parsed), DECLARATIONS])]);
}

/** The `include` that is in force: written, inherited or implied. */
export function listIncludes({ raw }: TS.ParsedCommandLine): string[] {
  return (raw.include as string[] | undefined) ?? (raw.files ? [] : ['**/*']);
}
