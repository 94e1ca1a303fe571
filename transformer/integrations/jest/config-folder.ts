import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { listCallSites } from '../../../shared/call-sites.js';
import { isDependency } from '../shared/paths.js';

/**
 * The folder of the config file that Jest is loading, which is the default of `rootDir`. Jest does not tell a config
 * its own path, so we look for the last file of the user's on the call stack before Jest's own files begin.
 */
export function findConfigFolder(): string {
  const files = listCallers();
  const jest = files.findIndex((file) => /[\\/]jest-(config|util)[\\/]/.test(file));
  const config = files.slice(0, jest < 0 ? undefined : jest).findLast((file) => !isDependency(file));
  return config ? path.dirname(config) : process.cwd();
}

function listCallers(): string[] {
  const names = listCallSites(100).map((site) => site.getFileName() ?? '');
  return names
    .map((name) => (name.startsWith('file:') ? fileURLToPath(name) : name))
    .filter((name) => path.isAbsolute(name));
}
