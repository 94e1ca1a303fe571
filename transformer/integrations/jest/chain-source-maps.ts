import type { TransformResult } from './types.js';

/** The package's own declarations for CommonJS do not parse. */
type Remap = (maps: (object | string)[], load: () => null) => object;

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:[^,\n]*;base64,(\S*)\s*$/;

export function withInlineMap(code: string, map: string): string {
  return `${code}\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${Buffer.from(map).toString('base64')}`;
}

/** Makes the map of a compiled file lead past the rewritten text, to the source. */
export function chainSourceMaps(compiled: TransformResult, rewriteMap: string): TransformResult {
  // Jest has its own error for a transformer that returns no code.
  if (typeof compiled?.code !== 'string') return compiled;
  const inline = INLINE_MAP.exec(compiled.code);
  const body = compiled.code.slice(0, inline?.index);
  const compilerMap = compiled.map || (inline && Buffer.from(inline[1]!, 'base64').toString());
  const remap = require('@jridgewell/remapping') as Remap;
  const { separateAddedCode } = require('../separate-added-code.js') as typeof import('../separate-added-code.js');
  // A transformer that gives no map is taken to leave everything in its place, as Jest would take it.
  const chained = remap(compilerMap ? [compilerMap, rewriteMap] : [rewriteMap], () => null);
  const separated = separateAddedCode(body, chained);
  const map = { ...(separated ? remap([separated.map, chained], () => null) : chained) };
  // Jest reads `map`, and debuggers read the comment.
  return { code: withInlineMap(separated?.code ?? body, JSON.stringify(map)), map };
}
