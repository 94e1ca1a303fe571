/** The source and the tests of the small projects that `init` and the set-up page are tried on. */

export const PANDA = `const SPEED = 1;
export class Panda {
  #bamboo = 1;
  #chew() { return this.#bamboo * SPEED; }
  eat() { return this.#chew(); }
}
`;

/** How the tests of each runner get a function `it(title, body)`. */
export const HEADS = {
  globals: '',
  node: "import { it } from 'node:test';",
  vitest: "import { it } from 'vitest';",
  bun: "import { it } from 'bun:test';",
  deno: 'const it = Deno.test;',
  ava: "import test from 'ava';\nconst it = (title, body) => test.serial(title, (t) => { body(); t.pass(); });",
  tap: "import tap from 'tap';\nconst it = (title, body) => tap.test(title, async () => body());",
};

/** Each test prints its own outcome, so that the outcomes of all runners can be compared in one way. */
const start = (head, from) => `// @ts-nocheck
import { Panda } from '${from}';
${head}
function check(title, expected, find) {
  it(title, () => {
    let actual;
    try { actual = find(); } catch (error) { actual = error; }
    process.stdout.write('<' + title + (actual === expected ? ':passed' : ':failed') + '>\\n');
    if (actual !== expected) throw new Error(actual + ' is not ' + expected);
  });
}
`;

/** The tests that a project had before. One of them fails, and has to go on failing. */
export const ownTests = (head, from) => `${start(head, from)}
check('eats', 1, () => new Panda().eat());
check('starves', 0, () => new Panda().eat());
`;

/** Of the two tests that stub, whichever runs second passes only if the hooks have ended the first. */
export const reachingTests = (head, from, withModules) => `${start(head, from)}
import { Reflect } from 'unprivate';
import * as panda from '${from}';
check('reaches', 3, () => Reflect.on(Panda).setProperty('#bamboo', 3).getInstance().eat());
for (const title of ['stubs', 'restores']) {
  check(title, 6, () => {
    const before = new Panda().eat();
    Reflect.on(Panda).stub('#chew', () => 5);
    return before + new Panda().eat();
  });
}
${withModules ? "check('modules', 1, () => Reflect.onModule(panda).getProperty('SPEED'));" : ''}
`;

export const reached = (withModules) =>
  [...(withModules ? ['modules'] : []), 'reaches', 'restores', 'stubs'].map((title) => `${title}:passed`);

export function readOutcomes({ output }) {
  return Array.from(output.matchAll(/<(\w+:(?:passed|failed))>/g), ([, outcome]) => outcome).sort();
}
