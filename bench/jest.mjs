// Jest with withUnprivate, which is the rewrite and the hooks, against Jest alone.
import { timeRunner } from './support/runner-project.mjs';

const TRANSFORMERS = {
  swc: '@swc/jest',
  Babel: [
    'babel-jest',
    { presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'] },
  ],
};

function variant(name, transformer, wrapper) {
  const config = JSON.stringify({ transform: { '\\.ts$': transformer } });
  const files = { 'jest.config.js': `module.exports = ${wrapper}(${config});` };
  return () => timeRunner({ name: `jest-${name}`, command: ['jest/bin/jest.js'], files });
}

export default Object.entries(TRANSFORMERS).map(([name, transformer]) => ({
  name: `Jest with ${name} on 200 modules, 40 with a class, empty cache`,
  target: 1.15,
  runs: 5,
  variants: {
    unprivate: variant(`${name}-unprivate`, transformer, "require('unprivate/jest').withUnprivate"),
    alone: variant(`${name}-alone`, transformer, ''),
  },
}));
