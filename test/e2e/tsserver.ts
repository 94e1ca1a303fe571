import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';

/** A running tsserver, asked as an editor asks it. A place is a file and a piece of its text, with `|` at the cursor. */
export class TsServer {
  #sequence = 0;
  #process;
  #lines;

  constructor(
    readonly project,
    packageName,
  ) {
    const script = project.path('node_modules', packageName, 'lib/tsserver.js');
    this.#process = spawn(process.execPath, [script, '--disableAutomaticTypingAcquisition'], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.#lines = createInterface({ input: this.#process.stdout })[Symbol.asyncIterator]();
  }

  async ask(command, args) {
    const seq = ++this.#sequence;
    this.#process.stdin.write(`${JSON.stringify({ seq, type: 'request', command, arguments: args })}\n`);
    for (;;) {
      const { value, done } = await this.#lines.next();
      if (done) throw new Error(`tsserver ended before it answered "${command}"`);
      const message = value.startsWith('{') ? JSON.parse(value) : {};
      if (message.request_seq === seq) return message.body;
    }
  }

  async open(...files) {
    await this.ask('configure', { preferences: { providePrefixAndSuffixTextForRename: true } });
    await this.ask('updateOpen', { openFiles: files.map((file) => ({ file: this.project.path(file) })) });
  }

  async close() {
    this.#process.stdin.end();
    await once(this.#process, 'exit');
  }

  askAt(command, file, piece) {
    const text = this.project.read(file);
    const start = text.indexOf(piece.replace('|', ''));
    if (start < 0) throw new Error(`${file} has no ${piece}`);
    const before = text.slice(0, start + piece.indexOf('|')).split('\n');
    return this.ask(command, { file: this.project.path(file), line: before.length, offset: before.at(-1).length + 1 });
  }

  /** Each as its file, and the rest of its line. */
  async definitions(file, piece) {
    const { definitions = [] } = (await this.askAt('definitionAndBoundSpan', file, piece)) ?? {};
    return definitions.map(({ file: found, start }) => {
      const line = this.project.read(this.#relative(found)).split('\n')[start.line - 1];
      return `${this.#relative(found)}: ${line.slice(start.offset - 1)}`;
    });
  }

  /** The new text of each file that the rename changes. */
  async rename(file, piece, name) {
    const { locs } = await this.askAt('rename', file, piece);
    const edit = ({ file: changed, locs: spans }) => {
      const lines = this.project.read(this.#relative(changed)).split('\n');
      const lastFirst = spans.toSorted((a, b) => b.start.offset - a.start.offset);
      for (const { start, end, prefixText = '', suffixText = '' } of lastFirst) {
        const line = lines[start.line - 1];
        lines[start.line - 1] =
          line.slice(0, start.offset - 1) + prefixText + name + suffixText + line.slice(end.offset - 1);
      }
      return [this.#relative(changed), lines.join('\n')];
    };
    return Object.fromEntries(locs.map(edit));
  }

  #relative(file) {
    return path.relative(this.project.dir, file).replaceAll(path.sep, '/');
  }
}
