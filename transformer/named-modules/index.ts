/** Which modules `Reflect.onModule` reaches: those that tests name, and those that the option `modules` lists. */
import path from 'node:path';
import { isInside } from '../../shared/is-inside.js';
import { findUp, isDependency } from '../integrations/shared/paths.js';
import type { Project } from '../integrations/shared/project/project.js';
import { onRealDisk } from '../integrations/shared/real-disk.js';
import type { CoveredModule } from '../rewrite/analysis/edits.js';
import { toKey } from './file-index.js';
import { scanTests, type Scan } from './scan-tests.js';

export type { CoveredModule };

/** By the folder that was scanned. The projects of one run share it, so that they give a file the same text. */
const scans = new Map<string, Scan>();
const roots = new WeakMap<Project, string>();

/** Undefined for a file that is not covered. The result is part of the key of every cache. */
export function findCoveredModule(project: Project, file: string): CoveredModule | undefined {
  return project.selects(file) ? coverModule(project, file, project.modulesOption(file)) : undefined;
}

/**
 * The same for a file that is known to be transformed.
 * @param isListed - What the option `modules` says of it.
 */
export function coverModule(project: Project, file: string, isListed: boolean | undefined): CoveredModule | undefined {
  if (isListed === false) return undefined;
  const { named, untracedNames } = readScan(project);
  const names = named.get(toKey(file)) ?? findPackage(named, file);
  if (!names && !isListed) return undefined;
  return { names: [...new Set([...(names ?? []), ...(isListed ? untracedNames : [])])].sort() };
}

/** For a watcher: reads the tests again, and returns the modules whose rewrite has changed. */
export function rescanTests(project: Project): string[] {
  const before = scans.get(findRoot(project));
  if (!before) return [];
  scans.delete(findRoot(project));
  const after = readScan(project);
  const describe = ({ named }: Scan, file: string): string | undefined =>
    named.get(file) && [...named.get(file)!].sort().join();
  const files = new Set([...before.named.keys(), ...after.named.keys()]);
  return [...files].filter((file) => describe(before, file) !== describe(after, file));
}

/** All that the scan has found, for a cache that has one key for the whole project. */
export function describeNamedModules(project: Project): string {
  const { named, untracedNames } = readScan(project);
  return JSON.stringify([[...named].map(([file, names]) => [file, [...names]]), [...untracedNames]]);
}

/** The tests whose argument of `onModule` is computed. If there are none, the option `modules` adds nothing. */
export function listTestsWithComputedModules(project: Project): string[] {
  return [...readScan(project).untracedIn];
}

function readScan(project: Project): Scan {
  const root = findRoot(project);
  if (!scans.has(root))
    scans.set(
      root,
      onRealDisk(() => scanTests(project, root)),
    );
  return scans.get(root)!;
}

/** The project's package, or the workspace around it if the command was started there. */
function findRoot(project: Project): string {
  if (!roots.has(project)) {
    const cwd = process.cwd();
    const start = isInside(cwd, project.dir) && cwd !== path.parse(cwd).root ? cwd : project.dir;
    const [outer, own] = [start, project.dir].map((dir) => onRealDisk(() => findUp(dir, 'package.json')));
    const manifest = outer && path.dirname(outer) === start ? outer : own;
    roots.set(project, manifest ? path.dirname(manifest) : project.dir);
  }
  return roots.get(project)!;
}

function findPackage(named: Scan['named'], file: string): Set<string> | undefined {
  return isDependency(file) ? [...named].find(([folder]) => isInside(folder, file))?.[1] : undefined;
}
