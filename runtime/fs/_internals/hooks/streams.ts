// A file stream opens its file a tick after it is made. By then the `bypass` that it was made in has ended.
import fs from 'node:fs';
import type { NativeFunction } from '../node/binding.js';
import { currentOverrides, isBypassed, overlayFor, within } from '../overlay-for-call.js';
import type { Overlay } from '../tree/overlay.js';

/** Where each stream opens its file: in an overlay, or with `undefined` on the disk. */
const places = new WeakMap<object, Overlay | undefined>();

export function hookStreams(): void {
  for (let { prototype } of [fs.ReadStream, fs.WriteStream] as { prototype: object }[]) {
    // graceful-fs may have put a subclass in its place.
    while (!Object.hasOwn(prototype, '_construct')) prototype = Object.getPrototypeOf(prototype);
    hookConstruct(prototype);
  }
}

/** A stream that supplies contents opens what it saw when it was made: it may be reading the path that it overrides. */
export function exemptStream(stream: object): void {
  if (!places.has(stream)) places.set(stream, undefined);
}

/** The stream's constructor looks whether there is a `_construct`, and so tells us where the stream is made. */
function hookConstruct(prototype: { _construct?: NativeFunction }): void {
  const original = prototype._construct!;
  function construct(this: object, ...args: unknown[]): void {
    const open = (): void => original.apply(this, args);
    return places.has(this) ? within(places.get(this), open) : open();
  }
  const seen = new WeakSet<object>();
  Object.defineProperty(prototype, '_construct', {
    configurable: true,
    enumerable: true,
    get(this: object) {
      if (!Object.hasOwn(this, 'fd') || seen.has(this)) return construct;
      seen.add(this);
      const overlay = overlayFor();
      if (!places.has(this) && (overlay || isBypassed() || currentOverrides())) places.set(this, overlay);
      return construct;
    },
    set(this: object, value: unknown) {
      Object.defineProperty(this, '_construct', { value, configurable: true, enumerable: true, writable: true });
    },
  });
}
