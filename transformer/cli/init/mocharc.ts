import { CannotEdit } from '../edit/config-file.js';
import { splice } from '../edit/text-file.js';
import type { Setup } from './setup.js';

/** In the order in which Mocha looks for them. */
export const MOCHARC_FILES = ['cjs', 'js', 'mjs', 'yaml', 'yml', 'jsonc', 'json'].map(
  (extension) => `.mocharc.${extension}`,
);

/** A Mocha configuration in any of its formats, the "mocha" key of package.json among them. */
export class Mocharc {
  readonly #setup: Setup;
  readonly #name: string;

  constructor(setup: Setup, name: string) {
    this.#setup = setup;
    this.#name = name;
  }

  /** Of package.json, only Mocha's part. */
  get text(): string {
    const { changes, manifest } = this.#setup;
    if (this.#name === 'package.json') return manifest.find(['mocha'])!.getText();
    return changes.exists(this.#name) ? changes.read(this.#name) : '';
  }

  /** Without comments. */
  get settings(): string {
    return this.text.replace(/^\s*(#|\/\/|\/?\*).*/gm, '');
  }

  rewrite(note: string, change: (text: string) => string): void {
    const { changes, manifest } = this.#setup;
    if (!changes.exists(this.#name)) return;
    const part = this.#name === 'package.json' ? manifest.find(['mocha']) : undefined;
    const changed = change(this.text);
    changes.write(this.#name, part ? splice(manifest.text, part.getStart(), part.end, changed) : changed, note);
  }

  /** Throws `CannotEdit` if the list is computed. */
  require(module: string): void {
    const note = `requires ${module}`;
    if (/\.ya?ml$/.test(this.#name)) return this.rewrite(note, (text) => appendToYaml(text, module));
    const key = this.#name === 'package.json' ? ['mocha', 'require'] : ['require'];
    this.#setup.changes.edit(this.#name, note, (config) => config.append(key, module));
  }
}

function appendToYaml(text: string, module: string): string {
  const insert = (at: number, added: string): string => splice(text, at, at, added);
  const key = /^["']?require["']?:[ \t]*/m.exec(text);
  if (!key) {
    if (/^\s*(\{|\.\.\.|<<:|r:)/m.test(text)) throw new CannotEdit('it is not a plain mapping');
    return insert(text.length, `${text === '' || text.endsWith('\n') ? '' : '\n'}require:\n  - ${module}\n`);
  }
  const start = key.index + key[0].length;
  const rest = text.slice(start);
  const block = /^(?:#.*)?(?:(?:\r?\n[ \t]*(?:#.*)?)*\r?\n([ \t]*- +)\S.*)+/.exec(rest);
  if (block) return insert(start + block[0].length, `\n${block[1]}${module}`);
  const flow = /^\[[^#\]]*?(?=,?\s*\])/.exec(rest);
  if (flow) return insert(start + flow[0].length, flow[0] === '[' ? module : `, ${module}`);
  const single = /^(?:'[^']*'|"[^"]*"|[\w./@-]+)(?=[ \t]*(#.*)?\r?$)/m.exec(rest);
  if (single?.index === 0) return splice(text, start, start + single[0].length, `[${single[0]}, ${module}]`);
  throw new CannotEdit('"require" is not a plain list');
}
