import { mayNeedRewrite } from './helpers.js';
import type { RewriteOptions } from './text/rewrite-text.js';

export interface RewrittenSource {
  /** In the language of the source, with each line where it was. Our helper functions follow the last one. */
  code: string;
  /** A source map as JSON. What we added has segments that name no source, and coverage depends on them. */
  map: string;
}

export { mayNeedRewrite, type RewriteOptions };

/** Rewrites the text of a file, and leaves types, JSX, comments and imports as written. Undefined if nothing changes. */
export function rewriteSource(source: string, file: string, options: RewriteOptions = {}): RewrittenSource | undefined {
  if (!mayNeedRewrite(source, options)) return undefined;
  const { rewriteText } = require('./text/rewrite-text.js') as typeof import('./text/rewrite-text.js');
  const rewritten = rewriteText(source, file, options);
  if (!rewritten) return undefined;
  const map = { version: 3, sources: [file], sourcesContent: [source], names: [], mappings: rewritten.mappings };
  return { code: rewritten.code, map: JSON.stringify(map) };
}
