/** NODE_OPTIONS with one more file for Node to load first. */
export function addPreload(file: string): string {
  return `${process.env.NODE_OPTIONS ?? ''}${printPreload(file)}`;
}

/** NODE_OPTIONS as it was before `addPreload`. */
export function removePreload(file: string): string {
  return (process.env.NODE_OPTIONS ?? '').replace(printPreload(file), '');
}

/** Inside quotes, Node takes a backslash as JSON does. */
function printPreload(file: string): string {
  return ` --require ${JSON.stringify(file)}`;
}
