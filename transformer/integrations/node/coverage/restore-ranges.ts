/**
 * V8 counts ranges of the text that ran, and c8 adds up the ranges of all processes by their offsets. A child process
 * that loads a file without us has other offsets, and the sum would be nonsense. So as a thread ends, we give its
 * coverage the offsets of the file on disk and drop what we added. It is then what Node writes without us.
 */
import fs from 'node:fs';
import type { Profiler } from 'node:inspector';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import v8 from 'node:v8';
import { isMainThread, threadId } from 'node:worker_threads';
import { readSource } from '../../shared/read-source.js';
import { onRealDisk } from '../../shared/real-disk.js';
import { readOwnMap } from '../../shared/source-maps.js';
import { ALIGNMENT_FIELD, type Alignment } from './alignment.js';
import { restoreFunctions } from './restore-functions.js';

/** A file in the folder of NODE_V8_COVERAGE: https://nodejs.org/api/cli.html#source-map-cache */
interface CoverageFile {
  result: Profiler.ScriptCoverage[];
  'source-map-cache'?: Record<string, CachedMap | undefined>;
}

interface CachedMap {
  lineLengths: number[];
  data: { [ALIGNMENT_FIELD]?: Alignment; sources?: string[]; sourceRoot?: string } | null;
}

export function restoreRangesAtExit(folder: string): void {
  const { emit } = process;
  // A listener would run before those that are added later, and what they run would not be counted.
  process.emit = function (this: NodeJS.Process, ...args: Parameters<typeof emit>) {
    const result = emit.apply(this, args);
    if ((args[0] as string) === 'exit') onRealDisk(() => restoreFolder(folder));
    return result;
  } as typeof emit;
}

function restoreFolder(folder: string): void {
  v8.takeCoverage();
  // A worker that was terminated had no chance to do this for itself.
  const isOurs = new RegExp(`^coverage-${process.pid}-\\d+-${isMainThread ? '\\d+' : threadId}\\.json$`);
  const names = fs.existsSync(folder) ? fs.readdirSync(folder).filter((name) => isOurs.test(name)) : [];
  for (const name of names) {
    // Node writes once more as it ends, and would overwrite the file if that is in the same millisecond.
    const file = path.join(folder, name.replace('-', '-0'));
    try {
      fs.renameSync(path.join(folder, name), file);
      restoreFile(file);
    } catch {
      // A worker is still writing it, or a source is gone. It stays as it is, with our source maps.
    }
  }
}

function restoreFile(file: string): void {
  const text = fs.readFileSync(file, 'utf8');
  if (!text.includes(ALIGNMENT_FIELD)) return;
  const coverage = JSON.parse(text) as CoverageFile;
  const maps = coverage['source-map-cache'] ?? {};
  const ownMaps: Record<string, CachedMap> = {};
  for (const [url, cached] of Object.entries(maps)) {
    const alignment = cached?.data?.[ALIGNMENT_FIELD];
    if (!alignment) continue;
    const source = fileURLToPath(url);
    const code = readSource(source);
    for (const script of coverage.result.filter((candidate) => [url, source].includes(candidate.url))) {
      script.functions = restoreFunctions(script.functions, alignment, code, measureTrailer(cached));
    }
    maps[url] = cacheOwnMap(source, code);
    ownMaps[url] = maps[url] ?? { lineLengths: [], data: null };
  }
  fs.writeFileSync(file, JSON.stringify(coverage));

  // Node's last file has no counts, but our maps again. `v8.stopCoverage()` would prevent it, and print an error.
  // c8 takes each map from the last file by name: https://github.com/bcoe/c8/blob/028120e/lib/report.js
  const lastFile = path.join(path.dirname(file), `unprivate-${path.basename(file)}`);
  fs.writeFileSync(lastFile, JSON.stringify({ result: [], 'source-map-cache': ownMaps }));
}

/** The length of what Node has put below our text. When it strips types, that is an empty line and a `sourceURL`. */
function measureTrailer({ lineLengths }: CachedMap): number {
  return lineLengths.at(-2) === 0 ? lineLengths.at(-1)! + 2 : 0;
}

/** What Node keeps of the source map that a file on disk names. */
function cacheOwnMap(file: string, code: string): CachedMap | undefined {
  const map = readOwnMap(file, code);
  if (!map) return undefined;
  const sources = map.sources.map((source) => (path.isAbsolute(source) ? pathToFileURL(source).href : source));
  const lineLengths = code.split(/[\n\u2028\u2029]/).map((line) => line.length);
  return { lineLengths, data: { ...map, sources, sourceRoot: '' } };
}
