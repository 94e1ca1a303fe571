import fs from 'node:fs';
import path from 'node:path';

const FEATURES = [
  'class-fields-private',
  'class-methods-private',
  'class-static-fields-private',
  'class-static-methods-private',
  'class-fields-private-in',
];

const FOLDERS = ['module-code', 'import', 'export', 'statements/const'].map((name) =>
  path.join('language', name, path.sep),
);

/** The test262 tests of private members, modules and `const`, with what their front matter asks of a runner. */
export function* readTestCases(checkout) {
  const folder = path.join(checkout, 'test');
  for (const name of fs.readdirSync(folder, { recursive: true }).sort()) {
    if (!name.endsWith('.js') || name.includes('_FIXTURE')) continue;
    const source = fs.readFileSync(path.join(folder, name), 'utf8');
    const meta = /\/\*---([^]*?)---\*\//.exec(source)?.[1] ?? '';
    const usesPrivateMember = readList(meta, 'features').some((feature) => FEATURES.includes(feature));
    if (!usesPrivateMember && !FOLDERS.some((start) => name.startsWith(start))) continue;
    const flags = readList(meta, 'flags');
    const harness = flags.includes('raw')
      ? []
      : [
          'assert.js',
          'sta.js',
          ...(flags.includes('async') ? ['doneprintHandle.js'] : []),
          ...readList(meta, 'includes'),
        ];
    yield {
      name,
      file: path.join(folder, name),
      source,
      harness: harness.map((file) => path.join(checkout, 'harness', file)),
      async: flags.includes('async'),
      module: flags.includes('module'),
      modes: readModes(flags),
      expectedError: /^negative:[^]*?type:\s*(\w+)/m.exec(meta)?.[1],
    };
  }
}

function readModes(flags) {
  if (flags.includes('module')) return ['module'];
  if (flags.includes('onlyStrict')) return ['strict'];
  return flags.includes('noStrict') || flags.includes('raw') ? ['sloppy'] : ['sloppy', 'strict'];
}

/** Reads `key: [a, b]`, or the same list written as lines that start with a dash. */
function readList(meta, key) {
  const match = new RegExp(`^${key}:\\s*(?:\\[([^\\]]*)\\]|((?:\\s*- .*)+))`, 'm').exec(meta);
  return (match?.[1] ?? match?.[2] ?? '').split(/[\s,]+/).filter((item) => item !== '' && item !== '-');
}
