#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { CliError, EXIT, type Command, type Flags } from './command.js';
import { commands } from './commands.js';

const OVERVIEW = `Usage: unprivate <command> [options]

Commands:
${Object.entries(commands)
  .map(([name, { summary }]) => `  ${name.padEnd(8)}${summary}`)
  .join('\n')}

Options:
  -h, --help     Show this help, or that of a command
  -v, --version  Show the version`;

function main([name, ...args]: string[]): ReturnType<Command['run']> {
  if (name === undefined) throw new CliError(`Give a command.\n\n${OVERVIEW}`);
  if (name === '--version' || name === '-v') {
    return print((require('../../../package.json') as { version: string }).version);
  }
  if (['--help', '-h', 'help'].includes(name)) return print(args[0] ? findCommand(args[0]).help : OVERVIEW);
  const command = findCommand(name);
  if (command.takesCommand && !args[0]?.startsWith('-')) return command.run({}, args);
  const { values, positionals } = parse(name, command, args);
  return values.help ? print(command.help) : command.run(values, positionals);
}

function findCommand(name: string): Command {
  if (Object.hasOwn(commands, name)) return commands[name]!;
  throw new CliError(`There is no command "${name}".`, `The commands are ${Object.keys(commands).join(', ')}.`);
}

function parse(name: string, command: Command, args: string[]): { values: Flags; positionals: string[] } {
  const options = { ...command.options, help: { type: 'boolean', short: 'h' } } as const;
  try {
    return parseArgs({ args, options, allowPositionals: command.takesPaths ?? false });
  } catch (error) {
    throw new CliError((error as Error).message, `"unprivate ${name} --help" lists the options.`);
  }
}

function print(text: string): number {
  console.log(text);
  return EXIT.ok;
}

function fail(error: unknown): void {
  // The messages of the file system name the path and the cause, and those of the transformer carry our name.
  const explained = error instanceof Error && ('syscall' in error || error.message.startsWith('unprivate: '));
  console.error(
    error instanceof CliError || explained ? error.message.replace(/^(unprivate: )?/, 'unprivate: ') : error,
  );
  process.exitCode = EXIT.error;
}

try {
  const result = main(process.argv.slice(2));
  if (result instanceof Promise) result.then((code) => (process.exitCode = code), fail);
  else process.exitCode = result;
} catch (error) {
  fail(error);
}
