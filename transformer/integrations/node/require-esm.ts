/**
 * Without synchronous hooks, Node loads the imports of a required ES module past all hooks. Mocha tries `require` first,
 * so it has to be sent on to `import()`.
 */
import { pathToFileURL } from 'node:url';
import { hasModuleSyntax } from './format.js';

/** @param javaScript - The source of a file whose format is yet to be told. */
export function demandImport(module: NodeJS.Module, file: string, javaScript?: string): void {
  if (!/[\\/]mocha[\\/].*esm-utils/.test(module.parent?.filename ?? '')) return;
  if (javaScript !== undefined && !hasModuleSyntax(javaScript)) return;
  const error = Object.assign(new Error(`${file} is an ES module.`), { code: 'ERR_REQUIRE_ESM' });
  // If its import fails as well, Mocha reports this error in its place. So this one takes on the real cause.
  import(pathToFileURL(file).href).catch((cause: Partial<Error> | undefined) => {
    const { name, message = String(cause), stack = message } = cause ?? {};
    Object.assign(error, { code: undefined, name, message, stack }, cause);
  });
  throw error;
}
