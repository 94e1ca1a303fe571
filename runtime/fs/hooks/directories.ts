// `opendir` has a binding of its own.
import type { NativeFunction, Path } from '../host/binding.js';
import { internalBinding } from '../host/internals.js';
import { encode } from '../host/names.js';
import { listEntries } from '../operations/inspect.js';
import { overlayFor } from '../scope.js';
import type { Overlay } from '../tree/overlay.js';
import { routePath } from './path-calls.js';
import { respond } from './respond.js';

class DirectoryHandle {
  #next = 0;

  constructor(private readonly entries: [name: string, type: number][]) {}

  read(encoding: unknown, count: number, request?: unknown): unknown {
    return this.#perform(request, () => {
      const batch = this.entries.slice(this.#next, (this.#next += count));
      return batch.length > 0 ? batch.flatMap(([name, type]) => [encode(name, encoding), type]) : null;
    });
  }

  close(request?: unknown): unknown {
    return this.#perform(request, () => undefined);
  }

  #perform(request: unknown, work: () => unknown): unknown {
    return request ? respond(overlayFor('work'), request, work) : work();
  }
}

export function hookDirectories(): void {
  const directories = internalBinding<Record<'opendir' | 'opendirSync', NativeFunction>>('fs_dir');
  const run = (overlay: Overlay, path: Path): DirectoryHandle => new DirectoryHandle(listEntries(overlay, path));
  directories.opendir = routePath(
    { run, looks: true, site: (path) => ({ syscall: 'opendir', path }) },
    directories.opendir,
  );
  directories.opendirSync = routePath(
    { run, looks: true, site: () => ({ syscall: 'opendir' }) },
    directories.opendirSync,
  );
}
