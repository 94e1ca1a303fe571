/** The compilers that get our rewritten text in users' projects, each taking options as a tsconfig writes them. */
import { createRequire } from 'node:module';
import { Project } from '../../support/project.js';
import { afterRewrite, text } from '../../transformer/back-ends.js';

const PACKAGES = [
  '@babel/core@7',
  '@babel/plugin-proposal-decorators@7',
  '@babel/preset-env@7',
  '@babel/preset-typescript@7',
  '@oxc-project/runtime@0',
  '@swc/core@1',
  'babel-plugin-jest-hoist@29',
  'oxc-transform@0',
  'svelte@5',
];

let installation;

export function install() {
  if (process.env.UNPRIVATE_TEST_COMPILERS) installation ??= new Project(process.env.UNPRIVATE_TEST_COMPILERS);
  if (installation) return installation;
  installation = new Project().write({ 'package.json': { private: true } });
  installation.succeed('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...PACKAGES]);
  return installation;
}

export function requireInstalled(name) {
  return createRequire(install().path('package.json'))(name);
}

export function runBabel(source, options) {
  const settings = { cwd: install().dir, babelrc: false, configFile: false, ...options };
  return requireInstalled('@babel/core').transformSync(source, settings).code;
}

const CHROME = { es2015: '51', es2020: '80', es2022: '94' };

function babel(source, { fileName, target, useDefineForClassFields = true, experimentalDecorators }) {
  return runBabel(source, {
    filename: fileName,
    assumptions: { setPublicClassFields: !useDefineForClassFields },
    plugins: [['@babel/plugin-proposal-decorators', { version: experimentalDecorators ? 'legacy' : '2023-11' }]],
    presets: [
      ['@babel/preset-env', { targets: { chrome: CHROME[target] }, modules: 'commonjs' }],
      ['@babel/preset-typescript', { allowDeclareFields: useDefineForClassFields }],
    ],
  });
}

function swc(source, { fileName, target, useDefineForClassFields = true, experimentalDecorators }) {
  const decorators = experimentalDecorators ? { legacyDecorator: true } : { decoratorVersion: '2022-03' };
  return requireInstalled('@swc/core').transformSync(source, {
    filename: fileName,
    swcrc: false,
    module: { type: 'commonjs' },
    jsc: {
      target,
      parser: { syntax: 'typescript', decorators: true },
      transform: { useDefineForClassFields, ...decorators },
    },
  }).code;
}

/** oxc imports its helpers and writes only ES modules, so esbuild bundles its output. */
function oxc(source, { fileName, target, useDefineForClassFields = true, experimentalDecorators }) {
  if (source.includes('accessor #')) throw new Error('oxc can abort the process on this, with or without us.');
  const { code, errors } = requireInstalled('oxc-transform').transformSync(fileName, source, {
    target,
    decorator: { legacy: experimentalDecorators },
    assumptions: { setPublicClassFields: !useDefineForClassFields },
    typescript: { removeClassFieldsWithoutInitializer: !useDefineForClassFields },
  });
  if (errors.some(({ severity }) => severity === 'Error')) throw new Error(errors[0].message);
  const stdin = { contents: code, resolveDir: install().dir };
  const [bundle] = require('esbuild').buildSync({
    stdin,
    bundle: true,
    format: 'esm',
    write: false,
    logLevel: 'silent',
  }).outputFiles;
  return text(bundle.text, { plain: true, fileName: 'bundle.js', target: 'esnext' });
}

export const COMPILERS = { Babel: afterRewrite(babel), swc: afterRewrite(swc), oxc: afterRewrite(oxc) };
