// Where the self-check makes its calls: in virtual directories below a path that is a regular file on the disk.
// A call that gets past the hooks finds no directory there, so it fails and changes nothing.
import { constants } from 'node:fs';
import { UnprivateError } from '../../../errors.js';
import { lstatDisk, typeOf } from '../system/disk.js';
import { attempt } from '../system/errors.js';
import { append } from '../system/file-names.js';
import { File, Folder, type Item } from '../tree/items.js';
import { Overlay } from '../tree/overlay.js';
import { resolve } from '../tree/resolve.js';

let sandboxes = 0;

export class Sandbox {
  readonly overlay = new Overlay();
  /** No two sandboxes have the same. */
  readonly path: string;
  readonly #folder = new Folder();
  #count = 0;

  constructor() {
    this.overlay.createParents = false;
    const file = findRegularFile();
    const { folder, name } = resolve(this.overlay, file, { follow: false });
    const ownName = `check-${sandboxes++}-`;
    this.overlay.cwd = this.#add(this.#add(folder, name, new Folder()), ownName, this.#folder);
    this.path = append(file, ownName);
  }

  /** Makes a directory with the files that the samples expect. Returns the function that gives a path in it. */
  prepare(): (name: string) => string {
    const name = String(this.#count++);
    const folder = this.#add(this.#folder, name, new Folder());
    this.#add(folder, 'file', new File());
    this.#add(folder, 'other', new File());
    this.#add(folder, 'empty', new Folder());
    this.#add(this.#add(folder, 'tree', new Folder()), 'file', new File());
    return (entry) => append(append(this.path, name), entry);
  }

  #add<T extends Item>(folder: Folder, name: string, item: T): T {
    item.setMode(0o777);
    this.overlay.add(folder, name, item);
    return item;
  }
}

function findRegularFile(): string {
  const isRegular = (path: string): boolean => attempt(() => typeOf(lstatDisk(path) ?? [0, 0])) === constants.S_IFREG;
  const file = [__filename, process.execPath].find(isRegular);
  if (file) return file;
  throw new UnprivateError('StreamWrapper cannot check its hooks, as it cannot find its own file on the disk.', {
    hint: 'Set the first overrides before the process gives up its right to read node_modules.',
  });
}
