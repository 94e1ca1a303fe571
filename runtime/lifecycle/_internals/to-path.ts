import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkArgument } from './check-argument.js';

/** The absolute path for a path or a `file:` URL. */
export function toPath(location: string | URL, caller: string): string {
  const text = typeof location === 'string' ? location : (location as URL | undefined)?.href;
  const isValid = typeof location === 'string' ? text !== '' : text?.startsWith('file:') === true;
  checkArgument(isValid, `${caller} takes a path or a file: URL`, location);
  return text!.startsWith('file://') ? fileURLToPath(text!) : path.resolve(text!);
}
