/** Without synchronous hooks, Node loads the imports of a required ES module past all hooks. */
import { pathToFileURL } from 'node:url';
import { isDependency } from '../paths.js';
import { hasModuleSyntax } from './format.js';

/**
 * Sends a runner that requires one of the project's ES modules on to `import()`, as all of them do on this error.
 * @param javaScript - The source of a file whose format is yet to be told.
 */
export function demandImport(module: NodeJS.Module, file: string, javaScript?: string): void {
  const parent = module.parent?.filename;
  if (!parent || !isDependency(parent) || isDependency(file)) return;
  if (javaScript !== undefined && !hasModuleSyntax(javaScript)) return;
  const error = Object.assign(
    new Error(`${file} is an ES module. On Node ${process.version}, load it with import().`),
    {
      code: 'ERR_REQUIRE_ESM',
    },
  );
  // If the import fails as well, Mocha reports this error in its place. So this one takes on the real cause.
  if (/[\\/]mocha[\\/]/.test(parent)) {
    import(pathToFileURL(file).href).catch((cause: Partial<Error> | undefined) => {
      const { name, message = String(cause), stack = message } = cause ?? {};
      Object.assign(error, { code: undefined, name, message, stack }, cause);
    });
  }
  throw error;
}
