/** Entries of `projects` that are paths or globs. Their configs are in other files, which we ask Jest to read. */
import { resolveFromJest } from './resolve-module.js';
import type { JestConfig } from './types.js';

/** The part of the package `jest-config` that we call. */
interface JestConfigApi {
  normalize(config: JestConfig, argv: object): Promise<{ options: { projects: string[] } }>;
  readInitialOptions(config: undefined, options: object): Promise<{ config: JestConfig }>;
}

/** Returns the project's config with unprivate added, or the same object if it has unprivate already. */
type Wrap = (config: JestConfig) => JestConfig;

/** A project may be the root config itself. Reading it again must not start the reading of projects again. */
let isReading = false;

/**
 * Reading configs is asynchronous, and Jest awaits what a config file exports. So the config gets a hidden `then`
 * that does the reading, and stays a plain object for other files that import it.
 */
export function wrapProjectPaths(config: JestConfig, rootDir: string, wrap: Wrap): JestConfig {
  const then: Promise<JestConfig>['then'] = (resolve, reject) =>
    readProjects({ ...config }, rootDir, wrap).then(resolve, reject);
  // oxlint-disable-next-line unicorn/no-thenable
  return Object.defineProperty(config, 'then', { value: then });
}

async function readProjects(config: JestConfig, rootDir: string, wrap: Wrap): Promise<JestConfig> {
  const file = resolveFromJest('jest-config', rootDir);
  if (isReading || !file) return config;
  const jest = require(file) as JestConfigApi;
  if (typeof jest.readInitialOptions !== 'function') {
    console.warn(
      'unprivate: before Jest 29.3, it cannot set up the projects that are named by a path.\n' +
        '  Call withUnprivate in the config of each of them, and not in the root config.',
    );
    return config;
  }
  const read = async (entry: string | JestConfig): Promise<(string | JestConfig)[]> => {
    if (typeof entry !== 'string') return [entry];
    const { options } = await jest.normalize({ rootDir, projects: [entry] }, {});
    return Promise.all(options.projects.map((project) => readProject(jest, project, wrap)));
  };
  isReading = true;
  try {
    return { ...config, projects: (await Promise.all(config.projects!.map(read))).flat() };
  } finally {
    isReading = false;
  }
}

async function readProject(jest: JestConfigApi, project: string, wrap: Wrap): Promise<string | JestConfig> {
  const options = { packageRootOrConfig: project, readFromCwd: true };
  // Jest reads the path again. It then reports a broken config, and skips a file that a glob matched by accident.
  const found = await jest.readInitialOptions(undefined, options).catch(() => undefined);
  const wrapped = found && wrap(found.config);
  return wrapped && wrapped !== found.config ? wrapped : project;
}
