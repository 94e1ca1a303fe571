import path from 'node:path';
import { parseTsconfig, type TsConfigJsonResolved } from 'get-tsconfig';
import { isObject, JsonFile } from './json-file.js';

/**
 * get-tsconfig 4 reads only UTF-8, passes over syntax errors, and does not tell which files it has read. It looks into
 * its cache before each read, so this cache does the reading. The keys are made in
 * https://github.com/privatenumber/get-tsconfig/blob/master/src/utils/fs-cached.ts
 */
class ReadingCache extends Map<string, string> {
  readonly layers: JsonFile[] = [];

  /** What went wrong in a read. get-tsconfig replaces it with an error that has no position. */
  fault: unknown;

  override get(key: string): string | undefined {
    const name = /^readFileSync:(.*):utf8$/s.exec(key)?.[1];
    const isNewTsconfig = name !== undefined && !this.has(key) && path.basename(name) !== 'package.json';
    if (isNewTsconfig) this.set(key, JSON.stringify(this.#read(path.resolve(name)).data));
    return super.get(key);
  }

  #read(file: string): JsonFile {
    try {
      const layer = new JsonFile(file);
      if (!isObject(layer.data.compilerOptions ?? {})) {
        throw layer.blame(['compilerOptions'], '"compilerOptions" must be an object.');
      }
      this.layers.push(layer);
      return layer;
    } catch (error) {
      this.fault = error;
      throw error;
    }
  }
}

/** A tsconfig merged with all that it extends, and those files in order of precedence. */
export function resolveTsconfig(file: string): { resolved: TsConfigJsonResolved; layers: JsonFile[] } {
  const cache = new ReadingCache();
  try {
    return { resolved: parseTsconfig(file, cache), layers: cache.layers };
  } catch (error) {
    throw cache.fault ?? locate(error as Error, cache.layers);
  }
}

/** Gives an error of get-tsconfig the position of its cause. */
function locate(error: Error, layers: JsonFile[]): Error {
  const entries = layers.toReversed().flatMap((layer) => {
    const written = layer.data.extends;
    const keysOf = (index: number): (string | number)[] => (Array.isArray(written) ? ['extends', index] : ['extends']);
    return [written ?? []].flat().map((name: unknown, index) => ({ layer, name, keys: keysOf(index) }));
  });
  const missing = entries.find(({ name }) => typeof name !== 'string' || error.message === `File '${name}' not found.`);
  if (missing) {
    return missing.layer.blame(missing.keys, `Cannot find ${JSON.stringify(missing.name)}, which this file extends.`);
  }
  if (error.message.startsWith('Circularity') && entries[0]) {
    const chain = layers.map((layer) => layer.file).join(' -> ');
    return entries[0].layer.blame(entries[0].keys, `"extends" goes in a circle: ${chain}.`);
  }
  return (
    layers[0]?.blame([], `A setting here, or in a file that this one extends, is wrong: ${error.message}`) ?? error
  );
}
