/** What `unprivate/register` does in Deno, which resolves every import and compiles the rewritten source itself. */
import fs from 'node:fs';
import NodeModule, { type LoadFnOutput, type LoadHookContext } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Output } from '../shared/cached-output.js';
import { isJavaScript, needsCompiler } from '../shared/paths.js';
import { Project } from '../shared/project/project.js';
import { readSource } from '../shared/read-source.js';
import { rewriteFile } from '../shared/rewrite-file.js';
import { composeMaps, inlineSourceMap, readOwnMap, removeMapComment } from '../shared/source-maps.js';

type Load = (url: string, context: LoadHookContext) => LoadFnOutput;

declare const Deno: { permissions: { querySync(permission: object): { state: string } } };

export function installDenoHook(): void {
  const { registerHooks } = NodeModule as { registerHooks?(hooks: object): void };
  if (!registerHooks) throw new Error('unprivate: this version of Deno has no module hooks.\n  Use Deno 2.9 or later.');
  const project = new Project(process.cwd());
  const mayWrite = Deno.permissions.querySync({ name: 'write' }).state === 'granted';
  registerHooks({
    load(url: string, context: LoadHookContext, next: Load): LoadFnOutput {
      const file = url.startsWith('file:') && !context.importAttributes?.type ? fileURLToPath(url) : '';
      if (!(isJavaScript(file) || needsCompiler(file)) || !project.selects(file)) return next(url, context);
      if (isJavaScript(file) || context.conditions?.includes('require')) {
        // Deno has compiled a `.cts` file by now, and gives no way in ahead of that.
        const loaded = next(url, context);
        const rewritten = loaded.source && rewriteFile(project, file, String(loaded.source), { language: 'js' });
        return rewritten ? { ...loaded, source: rewritten.code } : loaded;
      }
      const rewritten = rewriteFile(project, file, readSource(file));
      if (!rewritten) return next(url, context);
      // A hook may return only JavaScript, but it can ask Deno for another URL in place of the file's.
      return (mayWrite ? compileCopy : compileDataUrl)(file, rewritten, (other) => next(other, context));
    },
  });
}

function compileCopy(file: string, { code, map }: Output, load: (url: string) => LoadFnOutput): LoadFnOutput {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'unprivate-'));
  try {
    const copy = path.join(folder, path.basename(file));
    fs.writeFileSync(copy, code);
    const loaded = load(pathToFileURL(copy).href);
    const compiled = String(loaded.source);
    const theirs = readOwnMap(copy, compiled);
    if (!theirs) return loaded;
    const composed = {
      ...composeMaps(compiled, theirs, map),
      sources: [pathToFileURL(file).href],
      sourcesContent: undefined,
    };
    return { ...loaded, source: inlineSourceMap(removeMapComment(compiled), JSON.stringify(composed)) };
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** Needs no permission to write. But Deno keeps the result to itself, so stack traces can be off by some lines. */
function compileDataUrl(file: string, { code }: Output, load: (url: string) => LoadFnOutput): LoadFnOutput {
  const type = file.endsWith('x') ? path.extname(file).slice(1) : 'typescript';
  return load(`data:text/${type};base64,${Buffer.from(code).toString('base64')}`);
}
