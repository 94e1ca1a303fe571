import path from 'node:path';

/** Whether `file` is `folder` or lies below it, going by the paths alone. */
export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}
