// Vitest with unprivate/vitest, which is the rewrite and the hooks, against Vitest alone.
import { timeRunner } from './support/runner-project.mjs';

function variant(name, options, warm) {
  const plugin = options ? `(await import('unprivate/vitest')).default(${JSON.stringify(options)})` : '';
  const files = { 'vitest.config.mjs': `export default { plugins: [${plugin}], test: { globals: true } };` };
  return () => timeRunner({ name: `vitest-${name}`, command: ['vitest/vitest.mjs', 'run'], files, warm });
}

const row = (name, target, label, options, warm = false) => ({
  name: `Vitest on 200 modules, 40 with a class, ${name}`,
  target,
  runs: 5,
  variants: { unprivate: variant(label, options, warm), alone: variant('alone', undefined, warm) },
});

export default [
  row('empty cache', 1.15, 'classes', {}),
  row('warm cache', 1.03, 'classes', {}, true),
  row('empty cache, every module in `modules`', 1.25, 'modules', { modules: 'src' }),
];
