import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { readSource } from '../read-source.js';
import type { Job } from './job.js';

/** The package's own declarations for CommonJS do not parse. */
type Remap = (maps: (object | string)[], load: () => null) => { sources: (string | null)[] };

/** Makes the compiler's map stand alone, and carries it on to the sources of JavaScript that was itself generated. */
export function finishSourceMap(json: string, job: Job): string {
  const { names, mappings } = JSON.parse(json) as { names: string[]; mappings: string };
  // Node reads a source as a URL, in which `#`, `?` and `%` would not be part of the name.
  const source = job.runner
    ? { sources: [job.file], sourcesContent: [job.source] }
    : { sources: [pathToFileURL(job.file).href] };
  const map = { version: 3, ...source, names, mappings };
  return (job.format ? undefined : chainToOwnMap(map, job)) ?? JSON.stringify(map);
}

function chainToOwnMap(map: object, job: Job): string | undefined {
  const written = /\/\/# sourceMappingURL=(\S+)\s*$/.exec(job.source)?.[1];
  if (!written) return undefined;
  const remap = require('@jridgewell/remapping') as Remap;
  try {
    const inline = /^data:.*?;base64,(.*)/.exec(written)?.[1];
    const location = inline ? job.file : fileURLToPath(new URL(written, pathToFileURL(job.file)));
    const own = inline ? Buffer.from(inline, 'base64').toString() : readSource(location);
    const { sources, ...chained } = remap([map, own], () => null);
    const locate = (name: string | null): string | null =>
      name && (URL.canParse(name) ? name : pathToFileURL(path.resolve(location, '..', name)).href);
    return JSON.stringify({ ...chained, sources: sources.map(locate) });
  } catch {
    // Packages often ship the comment without the map.
    return undefined;
  }
}
