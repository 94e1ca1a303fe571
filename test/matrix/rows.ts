// What runs on which Node. A major version alone means its newest release.
const RUNTIME = ['runtime/**/*', 'transformer/integrations/*'];
const LOADERS = ['e2e/node/loaders', 'e2e/integrations/register'];

/**
 * `typescript` is installed for the end-to-end specs: each supported version comes once, and the compiler that we
 * carry, which serves TypeScript 7, meets both kinds of module hooks. `script` is for a Node that Mocha does not run on.
 */
export const ROWS = [
  { node: '26', typescript: 7, specs: [...RUNTIME, ...LOADERS, 'e2e/integrations/vitest'] },
  { node: '24', typescript: 6, specs: [...RUNTIME, 'e2e/integrations/register', 'e2e/integrations/jest'] },
  { node: '22', typescript: 5, specs: [...RUNTIME, ...LOADERS] },
  { node: '20', typescript: 7, specs: ['e2e/integrations/register'] },
  { node: '20', specs: RUNTIME, ordinaryUser: true },
  { node: '20.19.0', specs: ['runtime/fs/*', 'transformer/integrations/register'] },
  { node: '21.0.0', script: ['early-node', 'refuses'] },
  { node: '22.0.0', script: ['early-node', 'refuses'] },
  { node: '22.3.0', script: ['early-node', 'works'] },
];

/** For a major version that came out after those above. */
export const NEXT_ROW = { specs: RUNTIME };
