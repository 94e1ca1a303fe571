import { print } from '../../compare/print.js';
import { judgeTime } from '../../constraints/catalogue/calls.js';
import { createRule, define } from '../../constraints/definition.js';
import { Evaluation } from '../../constraints/evaluation.js';
import * as kinds from '../../constraints/kinds.js';
import { ObservedCall } from '../../constraints/observed-call.js';
import type { Verdict } from '../../constraints/rule.js';
import { containsText } from '../../constraints/text.js';
import { UnprivateError } from '../../errors.js';
import { finishAssertion, refusePromise } from './assertions.js';
import type { Caller } from './call-site.js';
import { summarize } from './exceptions.js';
import type { AsyncStep, Link } from './link.js';

type Pattern = string | RegExp | undefined;

const aCall = kinds.kind<ObservedCall>('a call', (value) => value instanceof ObservedCall);
const aPattern = kinds.optional(kinds.either(kinds.aString, kinds.aRegExp));

function search(text: string, pattern: Pattern, verb: string): Verdict {
  return (
    (text !== '' && containsText(text, pattern ?? '')) || { reason: `It ${verb} ${text ? print(text) : 'nothing'}.` }
  );
}

const definitions = {
  wasOutputed: define(aCall, [aPattern], (pattern: Pattern) => ({
    describe: () => `printed ${pattern ? print(pattern) : 'something'}`,
    judge: ({ output }) => search(output.stdout, pattern, 'printed'),
  })),
  wasErrored: define(aCall, [aPattern], (pattern: Pattern) => ({
    describe: () => `reported ${pattern ? print(pattern) : 'an error'}`,
    judge: ({ output, threw, value }) => search(output.stderr + (threw ? summarize(value) : ''), pattern, 'reported'),
  })),
  inElapsedTime: define(aCall, [kinds.anAmount], (milliseconds: number) => ({
    describe: () => `finished within ${milliseconds} ms`,
    judge: (call) => judgeTime(call, milliseconds),
  })),
};

/** Asserts something about the call that gave the link its value. */
export function assertOnCall(
  link: Link,
  name: keyof typeof definitions,
  args: unknown[],
  caller: Caller,
): Link | AsyncStep {
  const rule = createRule(name, definitions[name], args);
  const { call } = link;
  if (!call) {
    link.require(caller);
    throw new UnprivateError(`${name}() is about a call, but ${link.path} is not the result of one.`, {
      hint: `Call through the chain: that(object).method().${name}(), or that(fn)().${name}().`,
    });
  }
  if (call.settle) refusePromise(link, name);
  // What was printed says nothing of an exception, which still has to be examined.
  if (!call.threw || (name === 'wasErrored' && search(summarize(call.value), args[0] as Pattern, '') === true)) {
    link.markAsserted();
    link.blocker = undefined;
  }
  return finishAssertion(link, new Evaluation(rule, call), name, caller);
}
