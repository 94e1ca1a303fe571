import type { ParseArgsConfig } from 'node:util';

/** The exit codes of every command but `build`, which has those of tsc. */
export const EXIT = {
  ok: 0,
  /** The command ran and found something for the user to do. */
  attention: 1,
  /** The command could not do its work. */
  error: 2,
} as const;

/** The values of a command's options, by long name. */
export type Flags = Record<string, string | boolean | undefined>;

export interface Command {
  readonly summary: string;
  readonly help: string;
  readonly options: NonNullable<ParseArgsConfig['options']>;
  readonly takesPaths?: boolean;
  /** Whether its arguments are another command, and so are not parsed. */
  readonly takesCommand?: boolean;
  /** Returns the exit code, or nothing if it keeps running. */
  run(flags: Flags, paths: string[]): number | undefined | Promise<number>;
}

/** A failure that is the user's to mend. It is printed without a stack. */
export class CliError extends Error {
  /** @param hint - The way out, shown indented below the cause. */
  constructor(message: string, hint?: string) {
    super(hint ? `${message}\n${indent(hint)}` : message);
  }
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}

export function count(number: number, singular: string, plural = `${singular}s`): string {
  return `${number} ${number === 1 ? singular : plural}`;
}
