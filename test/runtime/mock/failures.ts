import assert from 'node:assert/strict';
import { UnprivateError } from 'unprivate';

function catches(action, type, message) {
  let caught;
  assert.throws(action, (error) => {
    caught = error;
    return true;
  });
  assert.ok(caught instanceof type, caught.stack);
  if (typeof message === 'string') assert.equal(caught.message, message);
  else assert.match(caught.message, message);
  return caught;
}

/** Asserts that a check fails with this message, and returns the error. */
export const fails = (action, message) => catches(action, assert.AssertionError, message);

/** Asserts that misuse is refused with this message. */
export const refuses = (action, message) => catches(action, UnprivateError, message);
