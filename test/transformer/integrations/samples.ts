/** Files of users' projects that several specs share. */

export const PANDA = `export class Panda {
  #bamboo: number = 1;
  private name = 'Po';
  #chew(): string {
    return 'chewed';
  }
  eat(): string {
    return this.#chew() + ' ' + this.#bamboo;
  }
  choke(): never {
    throw new Error('choked');
  }
}
`;

/** Where `choke` throws. */
export const CHOKE_PLACE = 'panda.ts:11:11';

export const PANDA_JS = PANDA.replace(/: (number|string|never)|private /g, '');

export const PANDA_CJS = `${PANDA_JS.replace('export ', '')}exports.Panda = Panda;\n`;

/** Statements that fail unless the class was transformed from its TypeScript. They need `assert` and `Reflect`. */
export const REACH_IN = `
  assert.equal(Reflect.on(new Panda()).setProperty('#bamboo', 3).getInstance().eat(), 'chewed 3');
  assert.equal(Reflect.on(Panda).members().find(({ name }) => name === 'name')?.visibility, 'private');
`;

export const IMPORTS = `import assert from 'node:assert/strict';\nimport { Reflect } from 'unprivate';\n`;

/** A script that reaches into the class at the specifier and prints `reached`. */
export function reachScript(specifier = './panda.js') {
  return `${IMPORTS}import { Panda } from '${specifier}';\n${REACH_IN}\nconsole.log('reached');\n`;
}

export function tsconfig(compilerOptions = {}, rest = {}) {
  return { compilerOptions: { target: 'es2022', module: 'nodenext', ...compilerOptions }, ...rest };
}

export function withPlugin(options) {
  return tsconfig({ plugins: [{ transform: 'unprivate/transformer', ...options }] });
}

export function toUtf16(text, order = 'le') {
  const bytes = Buffer.from(`\uFEFF${text}`, 'utf16le');
  return order === 'le' ? bytes : bytes.swap16();
}

/** One class as different people's editors save it, by file name. */
export const SAVED_FORMS = {
  'bom.ts': `\uFEFF${PANDA}`,
  'crlf.ts': PANDA.replaceAll('\n', '\r\n'),
  'utf16le.ts': toUtf16(PANDA.replaceAll('\n', '\r\n')),
  'utf16be.ts': toUtf16(PANDA, 'be'),
  'shebang.ts': `\uFEFF#!/usr/bin/env node\n${PANDA}`,
  'my pandas (1)/熊猫.ts': PANDA.replaceAll('#chew', '#嚼ü'),
};

/** Imports every saved form, as the list `forms`. */
export function importSavedForms(extension = '.js') {
  const files = Object.keys(SAVED_FORMS).map((file) => file.replace('.ts', extension));
  const imports = files.map((file, index) => `import { Panda as Panda${index} } from './${file}';\n`);
  return `${imports.join('')}const forms = [${files.map((_, index) => `Panda${index}`)}];\n`;
}
