/** The flags that Node was started with, in the order in which it applies them. */
function listNodeFlags(): string[] {
  const fromEnvironment = process.env.NODE_OPTIONS?.match(/(?:[^\s"]|"(?:\\.|[^"\\])*")+/g) ?? [];
  return [...fromEnvironment.map((flag) => flag.replaceAll('"', '')), ...process.execArgv];
}

export function hasNodeFlag(...names: string[]): boolean {
  return listNodeFlags().some((flag) => names.includes(flag.replaceAll('_', '-')));
}

/** The values of flags, such as `tsx` for `--import tsx` or `--import=tsx`. */
export function listFlagValues(...names: string[]): string[] {
  const words = listNodeFlags().flatMap((flag) => /^(--[\w-]+)=(.*)$/s.exec(flag)?.slice(1) ?? [flag]);
  return words.filter((_, index) => names.includes(words[index - 1]!));
}

/** The modules that flags load ahead of the program. */
export function listPreloads(): string[] {
  return listFlagValues('-r', '--require', '--import', '--loader', '--experimental-loader');
}
