import { inspect } from 'node:util';
import { UnprivateError } from '../../errors.js';
import type { StreamOverrideOptions } from '../types.js';

/** What to do when a child process or a worker is started. */
export type ChildPolicy = 'refuse' | 'warn' | 'allow';

type CheckedOptions = Required<Omit<StreamOverrideOptions, 'strict'>> & { children: ChildPolicy };

/** Checks the options of `setStreamOverrides` or `run` and fills in their defaults. */
export function checkOptions(options: StreamOverrideOptions, call: string): CheckedOptions {
  checkKeys(options, ['createParents', 'hideDisk', 'passthrough', 'strict'], call);
  const { createParents = true, hideDisk = false, passthrough = [], strict } = options;
  checkBoolean('createParents', createParents);
  checkBoolean('hideDisk', hideDisk);
  if (!Array.isArray(passthrough) || !passthrough.every((glob) => typeof glob === 'string' && glob !== '')) {
    throw new UnprivateError(`The option passthrough must be an array of globs, not ${inspect(passthrough)}.`, {
      hint: "For example: { passthrough: ['coverage/**'] }.",
    });
  }
  const negated = passthrough.find((glob) => glob.startsWith('!'));
  if (negated) {
    throw new UnprivateError(
      `The passthrough glob "${negated}" is negated, which would open up the rest of the disk.`,
      {
        hint: 'List the paths that may be written.',
      },
    );
  }
  return { createParents, hideDisk, passthrough, children: checkStrict(strict) };
}

export function checkStrict(strict: boolean | undefined): ChildPolicy {
  if (strict === undefined) return 'warn';
  checkBoolean('strict', strict);
  return strict ? 'refuse' : 'allow';
}

function checkBoolean(name: string, value: unknown): void {
  if (typeof value === 'boolean') return;
  throw new UnprivateError(`The option ${name} must be true or false, not ${inspect(value)}.`);
}

/** Throws unless `options` is an object with none but the `known` keys. */
export function checkKeys(options: unknown, known: string[], owner: string): asserts options is object {
  const hint = `It takes ${known.join(', ')}.`;
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new UnprivateError(`${owner} needs an object of options, not ${inspect(options)}.`, { hint });
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new UnprivateError(`${owner} has no option "${unknown}".`, { hint });
}
