type Write = (chunk: string | Uint8Array, ...rest: any[]) => boolean;

const ERASE_LINE = '\r\x1b[K';
const NO_WRAP = '\x1b[?7l';
const WRAP = '\x1b[?7h';

/** The standard output, and on a terminal one status line below it that gives way to whatever tests print. */
export class Screen {
  readonly isLive = process.stdout.isTTY === true && process.env.TERM !== 'dumb';
  /** Taken now, before a test can replace it. */
  readonly #write = process.stdout.write.bind(process.stdout) as Write;
  readonly #undos: (() => void)[] = [];
  #isShown = false;
  #isMidLine = false;
  #isClosed = false;

  constructor() {
    if (!this.isLive) return;
    for (const stream of [process.stdout, process.stderr]) if (stream.isTTY) this.#watch(stream);
  }

  show(status: string): void {
    if (!this.isLive || this.#isClosed) return;
    this.#makeRoom();
    // The terminal clips the line itself: it alone knows how wide each character is.
    this.#write(`${NO_WRAP}${status.replace(/\p{Cc}+/gu, ' ')} ${WRAP}`);
    this.#isShown = true;
  }

  print(text: string): void {
    this.#makeRoom();
    this.#write(`${text}\n`);
  }

  /** Ends the status line for good. */
  close(): void {
    this.#isClosed = true;
    this.#makeRoom();
    for (const undo of this.#undos.splice(0)) undo();
  }

  #makeRoom(): void {
    this.#erase();
    if (this.#isMidLine) this.#write('\n');
    this.#isMidLine = false;
  }

  #erase(): void {
    if (this.#isShown) this.#write(ERASE_LINE);
    this.#isShown = false;
  }

  #watch(stream: NodeJS.WriteStream): void {
    const original = stream.write as Write;
    const write: Write = (chunk, ...rest) => {
      this.#erase();
      if (chunk?.length > 0) this.#isMidLine = !['\n', 0x0a].includes(chunk.at(-1)!);
      return original.call(stream, chunk, ...rest);
    };
    stream.write = write;
    this.#undos.push(() => {
      if (stream.write === write) stream.write = original;
    });
  }
}
