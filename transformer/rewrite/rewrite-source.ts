import { mayNeedRewrite } from './helpers.js';
import type { Language } from './text/parse.js';

/** The output suits every compiler, target and kind of decorators, so no compiler option is needed. */
export interface RewriteOptions {
  /** Whether `Reflect.onModule` may reach the top-level declarations of this file. */
  modules?: boolean;
  /** The members that tests name. Of the imports, only these can be replaced. */
  names?: readonly string[];
  /** @defaultValue what the extension of the file says, else `'ts'` */
  language?: Language;
}

export interface RewrittenSource {
  /** In the language of the source, with each line where it was. Our helper functions follow the last one. */
  code: string;
  /** A source map as JSON. What we added has segments that name no source, and coverage depends on them. */
  map: string;
}

export { mayNeedRewrite };

/** Rewrites the text of a file, and leaves types, JSX, comments and imports as written. Undefined if nothing changes. */
export function rewriteSource(source: string, file: string, options: RewriteOptions = {}): RewrittenSource | undefined {
  if (!mayNeedRewrite(source, options)) return undefined;
  const { rewriteText } = require('./text/rewrite-text.js') as typeof import('./text/rewrite-text.js');
  const rewritten = rewriteText(source, file, options);
  if (!rewritten) return undefined;
  const map = { version: 3, sources: [file], sourcesContent: [source], names: [], mappings: rewritten.mappings };
  return { code: rewritten.code, map: JSON.stringify(map) };
}
