import { AsyncLocalStorage } from 'node:async_hooks';
import { format } from 'node:util';

type Method = (...args: any[]) => unknown;
type Stream = 'stdout' | 'stderr';

/** What a call has printed so far. */
export type Output = Record<Stream, string>;

interface Capture {
  readonly output: Output;
  readonly quiet: boolean;
}

/** Tells the writes of an async call from those of other code. A browser has none, and there every open capture records. */
const context = AsyncLocalStorage ? new AsyncLocalStorage<readonly Capture[]>() : undefined;
const open = new Set<Capture>();
let restores: (() => void)[] = [];
/** `console.log` ends in `stdout.write` under some runners and not under others. It is recorded once. */
let forwarding = false;

/**
 * Records what an action and its async work print, until `stop` is called.
 * @param quiet - Keeps its standard output from the terminal.
 */
export function captureOutput(output: Output, quiet: boolean): { run<T>(action: () => T): T; stop(): void } {
  const capture = { output, quiet };
  if (open.size === 0) restores = install();
  open.add(capture);
  return {
    run: (action) => (context ? context.run([...(context.getStore() ?? []), capture], action) : action()),
    stop() {
      if (!open.delete(capture) || open.size > 0) return;
      for (const restore of restores) restore();
      context?.disable();
    },
  };
}

function listCaptures(): Capture[] {
  return context ? (context.getStore() ?? []).filter((capture) => open.has(capture)) : [...open];
}

function install(): (() => void)[] {
  const line = (...args: unknown[]): string => `${format(...args)}\n`;
  const chunk = (data: unknown): string => (data instanceof Uint8Array ? Buffer.from(data).toString() : String(data));
  const consoleRestores = [
    ...['log', 'info', 'debug'].map((name) => intercept(console, name, 'stdout', line)),
    ...['warn', 'error'].map((name) => intercept(console, name, 'stderr', line)),
  ];
  if (!globalThis.process?.stdout) return consoleRestores;
  return [
    ...consoleRestores,
    intercept(process.stdout, 'write', 'stdout', chunk),
    intercept(process.stderr, 'write', 'stderr', chunk),
    intercept(process, 'emitWarning', 'stderr', (warning) => `${String(warning)}\n`),
  ];
}

function intercept(owner: object, name: string, stream: Stream, toText: (...args: any[]) => string): () => void {
  const methods = owner as Record<string, Method>;
  const original = methods[name]!;
  const wasOwn = Object.hasOwn(owner, name);
  // A proxy, so that a spy that stands here still looks like one.
  const wrapper = new Proxy(original, {
    apply(_original, self, args: unknown[]) {
      const captures = forwarding ? [] : listCaptures();
      if (captures.length === 0) return Reflect.apply(original, self, args);
      const text = toText(...args);
      for (const { output } of captures) output[stream] += text;
      if (stream === 'stdout' && captures.some(({ quiet }) => quiet))
        return name === 'write' ? skipWrite(args) : undefined;
      forwarding = true;
      try {
        return Reflect.apply(original, self, args);
      } finally {
        forwarding = false;
      }
    },
  });
  Reflect.set(owner, name, wrapper);
  return () => {
    // If the code under test has put its own method here, that stays.
    if (methods[name] !== wrapper) return;
    if (wasOwn) methods[name] = original;
    else delete methods[name];
  };
}

function skipWrite(args: unknown[]): boolean {
  const callback = args.at(-1);
  if (typeof callback === 'function') process.nextTick(callback);
  return true;
}
