// Tells the calls of module loaders and test runners from those of the code under test, by the stack. The tools have to
// go on reading the disk while it is hidden from a test.
import { dirname } from 'node:path';
import { listCallSites } from '../../../shared/call-sites.js';

/** The libraries that these call, such as a compiler, work for them. */
const LOADERS = new RegExp(
  '^node:internal/(modules|source_map)/|' +
    '/node_modules/(jest-(runtime|resolve|snapshot|message-util)|@jest/transform|(@cspotcode/)?source-map-support)/',
);

/** These also call the tests, so a call is theirs only if no other code is on the stack. */
const RUNNERS = new RegExp(
  '^node:internal/test_runner/|' +
    '/node_modules/(vite|vite-node|vitest|@vitest|jest-[^/]+|@jest|expect|mocha|ava|tap|@tapjs|jasmine(-core)?)/',
);

const SPIES = /^node:internal\/test_runner\/mock\/|\/node_modules\/(jest-mock|@vitest\/spy|tinyspy)\//;
const GO_BETWEENS = /^node:|\/node_modules\/graceful-fs\//;
const LIBRARIES = /\/node_modules\/|\/\.pnp\.[^/]+$/;
const OWN_FOLDER = `${withSlashes(dirname(__dirname))}/`;

/**
 * Who is making the running call:
 * - `tool`: a loader or a runner.
 * - `package`: the top-level code of an installed package, which may need its own files to load.
 * - `undefined`: a test, or code that it has called.
 */
export function findCallingTool(): 'tool' | 'package' | undefined {
  const sites = listCallSites(100);
  // V8 gives no frames while it formats another stack, which is when source maps are read.
  if (sites.length === 0) return 'tool';
  let isInModuleBody = false;
  let isRunner: boolean | undefined;
  for (const site of sites) {
    // The functions that await the running one have not made the call.
    if (site.isAsync()) break;
    const file = withSlashes(site.getFileName() ?? 'node:');
    if (file.startsWith(OWN_FOLDER)) continue;
    if (LOADERS.test(file)) return isInModuleBody ? 'package' : 'tool';
    if (SPIES.test(file)) continue;
    if (RUNNERS.test(file)) isRunner ??= true;
    else if (GO_BETWEENS.test(file)) continue;
    else if (LIBRARIES.test(file)) isRunner = false;
    else return undefined;
    isInModuleBody ||= isModuleBody(site);
  }
  return isRunner ? 'tool' : undefined;
}

/** Jest wraps each module in a function of this name. Node's wrapper starts where the file does. */
function isModuleBody(site: NodeJS.CallSite): boolean {
  const startsFile = site.getEnclosingLineNumber() === 1 && site.getEnclosingColumnNumber() === 1;
  return startsFile || site.getFunctionName() === 'Object.<anonymous>';
}

function withSlashes(name: string): string {
  return name.replaceAll('\\', '/');
}
