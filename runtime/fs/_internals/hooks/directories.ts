// `opendir` has a binding of its own.
import type { Path } from '../node/binding.js';
import { directoryBinding } from '../node/internals.js';
import { listEntries } from '../operations/stat-and-list.js';
import { observable } from '../self-check/observe-calls.js';
import { encode } from '../system/file-names.js';
import type { Overlay } from '../tree/overlay.js';
import { completeAsync } from './async-results.js';
import { hookPathCall } from './path-calls.js';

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
    return request ? completeAsync(request, work) : work();
  }
}

export function hookDirectories(): void {
  const run = (overlay: Overlay, path: Path): DirectoryHandle => new DirectoryHandle(listEntries(overlay, path));
  const sites = {
    opendir: (path: Path) => ({ syscall: 'opendir', path }),
    opendirSync: () => ({ syscall: 'opendir' }),
  };
  for (const [name, site] of Object.entries(sites)) {
    const original = directoryBinding?.[name];
    if (original) directoryBinding![name] = observable(name, hookPathCall({ run, isReadOnly: true, site }, original));
  }
}
