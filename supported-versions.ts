/**
 * The versions of the runners, loaders and compilers that unprivate supports. `init`, `doctor`, the runners' entries,
 * the table in docs/versions.md and the rows of CI all come from here.
 */

export interface SupportedRange {
  readonly title: string;
  /** The oldest release that works. */
  readonly oldest: string;
  /** The newest major version that CI runs. A later one is not refused, but the entries check what they use of it. */
  readonly newest: number;
}

/** By the name of each tool's npm package. */
export const SUPPORTED_VERSIONS = {
  mocha: { title: 'Mocha', oldest: '8.0.0', newest: 12 },
  jest: { title: 'Jest', oldest: '28.0.0', newest: 30 },
  vitest: { title: 'Vitest', oldest: '1.3.0', newest: 5 },
  ava: { title: 'AVA', oldest: '4.0.0', newest: 8 },
  tap: { title: 'tap', oldest: '18.7.1', newest: 21 },
  jasmine: { title: 'Jasmine', oldest: '5.1.0', newest: 7 },
  bun: { title: 'Bun', oldest: '1.3.0', newest: 1 },
  deno: { title: 'Deno', oldest: '2.9.0', newest: 2 },
  'ts-node': { title: 'ts-node', oldest: '7.0.0', newest: 10 },
  tsx: { title: 'tsx', oldest: '3.0.0', newest: 4 },
  'ts-jest': { title: 'ts-jest', oldest: '29.0.0', newest: 29 },
  typescript: { title: 'TypeScript', oldest: '4.9.3', newest: 7 },
} as const satisfies Record<string, SupportedRange>;

export type ToolName = keyof typeof SUPPORTED_VERSIONS;

export function isToolName(name: string): name is ToolName {
  return Object.hasOwn(SUPPORTED_VERSIONS, name);
}

export function isTooOld(tool: ToolName, version: string): boolean {
  const found = parseVersion(version);
  const differences = parseVersion(SUPPORTED_VERSIONS[tool].oldest).map((part, index) => found[index]! - part);
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}

export function isNewerThanTested(tool: ToolName, version: string): boolean {
  return Number.parseInt(version) > SUPPORTED_VERSIONS[tool].newest;
}

/** Such as "Mocha 10 to 12", or "Deno 2.9 and later 2.x". */
export function describeRange(tool: ToolName): string {
  const { title, oldest, newest } = SUPPORTED_VERSIONS[tool];
  const from = shorten(oldest);
  if (Number.parseInt(oldest) < newest) return `${title} ${from} to ${newest}`;
  return from === String(newest) ? `${title} ${from}` : `${title} ${from} and later ${newest}.x`;
}

/** Such as "AVA 3.15.0 is too old: unprivate needs AVA 4 or later." */
export function describeTooOld(tool: ToolName, version: string): string {
  const { title, oldest } = SUPPORTED_VERSIONS[tool];
  return `${title} ${version} is too old: unprivate needs ${title} ${shorten(oldest)} or later.`;
}

/** A pre-release counts as its release. */
function parseVersion(version: string): number[] {
  return version.split('.', 3).map((part) => Number.parseInt(part));
}

function shorten(version: string): string {
  return version.replace(/(\.0)+$/, '');
}
