import { print } from '../../compare/print.js';
import {
  createRule,
  define,
  judgeTime,
  kinds,
  mentions,
  Run,
  Trial,
  type Verdict,
} from '../../constraints/internal.js';
import { UnprivateError } from '../../errors.js';
import { conclude, refusePromise } from './assertions.js';
import { summarize } from './exceptions.js';
import type { Later, Link } from './link.js';
import type { Origin } from './site.js';

type Pattern = string | RegExp | undefined;

const aRun = kinds.kind<Run>('a call', (value) => value instanceof Run);
const aPattern = kinds.optional(kinds.either(kinds.aString, kinds.aRegExp));

function search(text: string, pattern: Pattern, verb: string): Verdict {
  return (text !== '' && mentions(text, pattern ?? '')) || { reason: `It ${verb} ${text ? print(text) : 'nothing'}.` };
}

const definitions = {
  wasOutputed: define(aRun, [aPattern], (pattern: Pattern) => ({
    describe: () => `printed ${pattern ? print(pattern) : 'something'}`,
    judge: ({ output }) => search(output.stdout, pattern, 'printed'),
  })),
  wasErrored: define(aRun, [aPattern], (pattern: Pattern) => ({
    describe: () => `reported ${pattern ? print(pattern) : 'an error'}`,
    judge: ({ output, threw, value }) => search(output.stderr + (threw ? summarize(value) : ''), pattern, 'reported'),
  })),
  inElapsedTime: define(aRun, [kinds.anAmount], (milliseconds: number) => ({
    describe: () => `finished within ${milliseconds} ms`,
    judge: (run) => judgeTime(run, milliseconds),
  })),
};

/** Asserts something about the call that gave the link its value. */
export function assertOnCall(
  link: Link,
  name: keyof typeof definitions,
  args: unknown[],
  origin: Origin,
): Link | Later {
  const rule = createRule(name, definitions[name], args);
  const { run } = link;
  if (!run) {
    link.require(origin);
    throw new UnprivateError(`${name}() is about a call, but ${link.path} is not the result of one.`, {
      hint: `Call through the chain: that(object).method().${name}(), or that(fn)().${name}().`,
    });
  }
  if (run.settled) refusePromise(link, name);
  // What was printed says nothing of an exception, which still has to be examined.
  if (!run.threw || (name === 'wasErrored' && search(summarize(run.value), args[0] as Pattern, '') === true)) {
    link.markExamined();
    link.obstacle = undefined;
  }
  return conclude(link, new Trial(rule, run), name, origin);
}
