import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type * as TS from 'typescript';
import { FORMAT } from '../../../class-description.js';
import { isFile } from '../../integrations/shared/paths.js';
import { decodeSource } from '../../integrations/shared/read-source.js';
import { listTransformers } from './plugins.js';

/**
 * The compiler's view of the disk. An incremental build skips what its .tsbuildinfo calls fresh, yet that file knows
 * nothing of transformers. So we stamp it, and hide one that plain tsc, another version or other plugin options left.
 */
export function createStampedSystem(ts: typeof TS): { system: TS.System; track(options: TS.CompilerOptions): void } {
  const stamps = new Map<string, string>();
  const { version } = require('../../../../package.json') as { version: string };
  const system: TS.System = {
    ...ts.sys,
    readFile(file) {
      // The compiler that we carry serves its lib files from an archive.
      if (!isFile(file)) return ts.sys.readFile(file);
      const text = decodeSource(fs.readFileSync(file));
      return text.startsWith(stamps.get(path.resolve(file)) ?? '') ? text : undefined;
    },
    writeFile(file, text, byteOrderMark) {
      const stamp = stamps.get(path.resolve(file));
      ts.sys.writeFile(file, stamp ? stamp + text.slice(1) : text, byteOrderMark);
    },
  };
  const track = (options: TS.CompilerOptions): void => {
    const transformers = listTransformers(options);
    const file = ts.getTsBuildInfoEmitOutputFilePath({ ...options, incremental: true });
    if (!file || transformers.length === 0) return;
    // Transformed code holds the path of its source, so a project that has moved is stale too.
    const inputs = JSON.stringify([version, FORMAT, transformers, options.configFilePath]);
    stamps.set(path.resolve(file), `{"unprivate":"${createHash('sha256').update(inputs).digest('hex').slice(0, 16)}",`);
  };
  return { system, track };
}
