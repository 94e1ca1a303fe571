export type Palette = Record<'red' | 'green' | 'yellow' | 'cyan' | 'dim' | 'bold', (text: string) => string>;

/** @param flag - Mocha's `--color` or `--no-color`, which outranks the environment. */
export function choosePalette(flag: boolean | undefined): Palette {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isWanted =
    FORCE_COLOR === undefined ? process.stdout.isTTY && TERM !== 'dumb' : !/^(0|false)$/.test(FORCE_COLOR);
  const isOn = flag ?? (!NO_COLOR && isWanted);
  const style = (code: number) => (text: string) => (isOn ? `\x1b[${code}m${text}\x1b[0m` : text);
  return { red: style(31), green: style(32), yellow: style(33), cyan: style(36), dim: style(2), bold: style(1) };
}
