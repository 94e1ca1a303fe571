/** A fault in a user's file, shown with its place and its line. Our own stack frames would only hide it. */
export function createSourceError(file: string, text: string, offset: number, problem: string): SyntaxError {
  const before = text.slice(0, offset).split(/\r\n|[\n\r]/);
  const start = before.at(-1)!;
  const line = start + /.*/.exec(text.slice(offset))![0];
  const place = `${file}:${before.length}:${start.length + 1}`;
  const excerpt = line.length > 200 ? '' : `\n\n  ${line}\n  ${start.replace(/\S/g, ' ')}^\n`;
  const error = new SyntaxError(`${place}: ${problem}${excerpt}`);
  error.stack = `SyntaxError: ${error.message}\n    at ${place}`;
  return error;
}
