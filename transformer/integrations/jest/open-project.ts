import type { IntegrationOptions } from '../shared/options.js';
import { Project } from '../shared/project/project.js';
import { onRealDisk } from '../shared/real-disk.js';

const projects = new Map<string, Project>();

/** Jest makes new transformers for each test file, so the projects are kept here and read once a process. */
export function openProject(rootDir: string, { tsconfig, ...filter }: IntegrationOptions): Project {
  const options = { ...filter, tsconfig: tsconfig?.replace(/^<rootDir>/, '.') };
  const key = JSON.stringify([rootDir, options]);
  let project = projects.get(key);
  if (!project) projects.set(key, (project = onRealDisk(() => new Project(rootDir, options))));
  return project;
}
