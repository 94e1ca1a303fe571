/**
 * An incremental build skips what its .tsbuildinfo calls fresh, yet that file knows nothing of transformers. So we note
 * their settings in it after a build, and before one delete a file that plain tsc or other settings have left.
 */
import fs from 'node:fs';
import type * as TS from 'typescript';
import { replaceFile } from '../../../replace-files.js';
import { createTsconfigPlanner } from '../../file-plan.js';
import { createKey, findBuildInfo } from '../../incremental/stamp.js';
import { listTransformers } from './load-plugins.js';

interface Note {
  /** The entries of all transformers, as JSON. */
  transformers: string;
  /** The key of our output for each source file. */
  keys: Record<string, string>;
}

/** Returns the step that follows the build. */
export function discardStaleBuildInfo(
  ts: typeof TS,
  { options, fileNames }: TS.ParsedCommandLine,
  isBuildMode: boolean,
): () => void {
  const transformers = listTransformers(options);
  const file = findBuildInfo(ts, isBuildMode ? { ...options, incremental: true } : options);
  if (!file || transformers.length === 0) return () => {};
  const planOf = createTsconfigPlanner(options);
  const keys = Object.fromEntries(fileNames.map((name) => [name, createKey(name, planOf(name))]));
  const note: Note = { transformers: JSON.stringify(transformers), keys };

  const earlier = readBuildInfo(file)?.unprivate;
  if (!earlier || !agree(earlier, note)) fs.rmSync(file, { force: true });
  return () => {
    const info = readBuildInfo(file);
    if (!info || info.unprivate) return;
    // `--build` goes by the age of this file.
    const { atimeMs, mtimeMs } = fs.statSync(file);
    replaceFile(file, JSON.stringify({ ...info, unprivate: note }));
    fs.utimesSync(file, atimeMs / 1000, mtimeMs / 1000);
  };
}

/** A new source file makes nothing stale. A project that has moved shares no file with its note. */
function agree(earlier: Note, now: Note): boolean {
  const shared = Object.keys(earlier.keys ?? {}).filter((name) => name in now.keys);
  const keysAgree = shared.length > 0 && shared.every((name) => earlier.keys[name] === now.keys[name]);
  return earlier.transformers === now.transformers && keysAgree;
}

function readBuildInfo(file: string): { unprivate?: Note } | undefined {
  try {
    return JSON.parse(fs.readFileSync(file, 'utf8')) as { unprivate?: Note };
  } catch {
    return undefined;
  }
}
