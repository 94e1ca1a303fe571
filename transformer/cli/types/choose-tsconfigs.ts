import fs from 'node:fs';
import path from 'node:path';
import type * as TS from 'typescript';
import { findTsconfig, readTsconfig } from '../tsconfig.js';
import { listReferenced, listTests } from './find-tests.js';

/** The config to start from. A JavaScript project may have none, and then the result names a file that does not exist. */
export function findConfig(project: string | boolean | undefined): string {
  const jsconfig = path.resolve('jsconfig.json');
  const hasOwnTsconfig = ['tsconfig.test.json', 'tsconfig.json'].some((name) => fs.existsSync(name));
  if (project !== undefined || hasOwnTsconfig) return findTsconfig(project);
  if (fs.existsSync(jsconfig)) return jsconfig;
  try {
    return findTsconfig(project);
  } catch (error) {
    if (fs.existsSync('package.json')) return jsconfig;
    throw error;
  }
}

/**
 * The configs whose classes are described. A solution-style tsconfig lists no files of its own, so it stands for those
 * of its references that have tests. Each folder has one declaration file, and so one config.
 */
export function chooseTsconfigs(ts: typeof TS, tsconfig: string): string[] {
  if (!fs.existsSync(tsconfig) || readTsconfig(ts, tsconfig).fileNames.length > 0) return [tsconfig];
  const referenced = listReferenced(ts, tsconfig).filter((config) => readTsconfig(ts, config).fileNames.length > 0);
  const withTests = referenced.filter((config) => listTests(ts, config, path.dirname(tsconfig)).length > 0);
  const chosen = (withTests.length > 0 ? withTests : referenced).filter(
    (config, index, all) => all.findIndex((other) => path.dirname(other) === path.dirname(config)) === index,
  );
  return chosen.length > 0 ? chosen : [tsconfig];
}
