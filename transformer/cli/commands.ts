import type { Command } from './command.js';

const project = { type: 'string', short: 'p' } as const;
const runner = { type: 'string' } as const;
const watch = { type: 'boolean', short: 'w' } as const;

const RUNNER_NAMES = 'mocha, node, vitest, jest, ava, tap, jasmine, angular, bun or deno';

/** Each command loads its code when it runs. */
export const commands: Record<string, Command> = {
  init: {
    summary: 'Set up the project in this folder, so that `npm test` reaches private members',
    help: `Usage: unprivate init [options]

Finds each test runner that the scripts start, also in the packages of a workspace, and
adds unprivate to its configuration. Then it runs "unprivate doctor". It is safe to repeat.

Options:
      --runner <name>  Only this runner: ${RUNNER_NAMES}
      --dry-run        Show the changes and write nothing
      --no-verify      Do not run "unprivate doctor"

Exit code: 0 set up and proven, 1 a step is left for you, 2 nothing could be done.`,
    options: { runner, 'dry-run': { type: 'boolean' }, 'no-verify': { type: 'boolean' } },
    run: (flags) => (require('./init/index.js') as typeof import('./init/index.js')).init(flags),
  },
  doctor: {
    summary: 'Run a probe through each test configuration, and say what is missing',
    help: `Usage: unprivate doctor [options]

Reports for each test configuration whether #members are reachable, the hooks are on, the
types are seen and production is untouched. It runs none of your tests, and leaves no file.

Options:
      --runner <name>  Only this runner: ${RUNNER_NAMES}

Exit code: 0 all is well, 1 something is missing, 2 nothing could be done.`,
    options: { runner },
    run: (flags) => (require('./doctor/index.js') as typeof import('./doctor/index.js')).doctor(flags),
  },
  exec: {
    summary: 'Run a program that starts node:test, such as borp, with unprivate in each test',
    help: `Usage: unprivate exec <program> [arguments]

Each test process that the program starts loads unprivate/node-test. Other processes do not.

Exit code: that of the program.`,
    options: {},
    takesCommand: true,
    run: (_flags, command) => (require('./wrappers/exec.js') as typeof import('./wrappers/exec.js')).exec(command),
  },
  build: {
    summary: 'Type-check and compile the tests with the transformer, on any TypeScript version',
    help: `Usage: unprivate build [options]

Type-checks and emits as tsc does, with the transformers in the "plugins" of the tsconfig.

Options:
  -p, --project <path>  A tsconfig or its folder (default: tsconfig.test.json, else tsconfig.json)
  -b, --build           Build the referenced projects first, as tsc --build does
  -w, --watch           Build again when a file changes

Exit code: 0 built, 1 errors and no output, 2 errors in spite of output, or nothing could be done.`,
    options: { project, build: { type: 'boolean', short: 'b' }, watch },
    run: (flags) => (require('./build/index.js') as typeof import('./build/index.js')).build(flags),
  },
  types: {
    summary: 'Write the declarations that type and complete #members',
    help: `Usage: unprivate types [options]

Describes the private members of the project's classes in .unprivate/members.d.ts, beside
the tsconfig, and adds that file to the tests' tsconfig.

Options:
  -p, --project <path>  A tsconfig or its folder (default: tsconfig.test.json, else tsconfig.json)
  -w, --watch           Write again when a file changes
      --check           Write nothing, and fail if the file is stale or missing

Exit code: 0 written or up to date, 1 stale, 2 nothing could be done, as after a syntax error.`,
    options: { project, watch, check: { type: 'boolean' } },
    run: (flags) => (require('./types/index.js') as typeof import('./types/index.js')).types(flags),
  },
  check: {
    summary: 'Fail if transformed code got into a production build',
    help: `Usage: unprivate check <dir or file>...

Names every file that holds transformed code, even bundled and minified.

Exit code: 0 clean, 1 transformed code found, 2 a path is missing or holds no JavaScript.`,
    options: {},
    takesPaths: true,
    run: (_flags, paths) => (require('./check.js') as typeof import('./check.js')).check(paths),
  },
};
