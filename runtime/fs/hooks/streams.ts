// A file stream opens its file a tick after it is made, and by then the overrides may be gone.
import type fs from 'node:fs';
import type { NativeFunction } from '../host/binding.js';
import { requireInternal } from '../host/internals.js';
import { beginStep } from '../in-flight.js';
import { isBypassed, overlayFor, within } from '../scope.js';
import type { Overlay } from '../tree/overlay.js';

const origins = new WeakMap<object, { overlay?: Overlay; proceed?: (next: () => void) => void }>();

export function hookStreams(): void {
  const classes = requireInternal<Pick<typeof fs, 'ReadStream' | 'WriteStream'>>('internal/fs/streams');
  for (const { prototype } of [classes.ReadStream, classes.WriteStream]) hookConstruct(prototype);
}

/** A stream that supplies contents opens what it saw when it was made: it may be reading the path that it overrides. */
export function exemptStream(stream: object): void {
  if (!origins.has(stream)) origins.set(stream, {});
}

/** The stream's constructor looks whether there is a `_construct`, and so tells us where the stream is made. */
function hookConstruct(prototype: { _construct?: NativeFunction }): void {
  const original = prototype._construct!;
  function construct(this: object, ...args: unknown[]): void {
    const origin = origins.get(this);
    const open = (): void => original.apply(this, args);
    if (!origin) return open();
    const { overlay, proceed = (next) => next() } = origin;
    origin.proceed = undefined;
    proceed(() => within(overlay, open));
  }
  const seen = new WeakSet<object>();
  Object.defineProperty(prototype, '_construct', {
    configurable: true,
    enumerable: true,
    get(this: object) {
      if (!Object.hasOwn(this, 'fd') || seen.has(this)) return construct;
      seen.add(this);
      const overlay = overlayFor('work');
      if (!origins.has(this) && (overlay || isBypassed())) origins.set(this, { overlay, proceed: beginStep(overlay) });
      return construct;
    },
    set(this: object, value: unknown) {
      Object.defineProperty(this, '_construct', { value, configurable: true, enumerable: true, writable: true });
    },
  });
}
