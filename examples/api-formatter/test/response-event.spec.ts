import assert from 'node:assert/strict';
import { ClassExpectation, createMock, DefaultPropertyCase, testClass, testDataObjects } from 'unprivate';
import { ResponseEvent } from '../src/response-event.js';

describe('ResponseEvent', () => {
  it('holds the data and the status', () => {
    testDataObjects(
      ClassExpectation.create(ResponseEvent, {
        data: [{ id: 1 }, [], null],
        status: [201, new DefaultPropertyCase(200)],
      }),
    );
  });

  it('has a getter and a fluent setter for the response', () => {
    testClass(ResponseEvent).assertHasSimpleAccessor('same:#response', createMock(Response), { fluent: true });
  });

  it('says which listener is missing if it has no response', () => {
    assert.throws(() => new ResponseEvent({}).getResponse(), /No listener of response\.create/);
  });
});
