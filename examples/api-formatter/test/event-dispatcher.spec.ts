import { createMock, exactly, expects } from 'unprivate';
import { EventDispatcher } from '../src/event-dispatcher.js';
import type { Logger } from '../src/logger.js';

describe('EventDispatcher', () => {
  it('awaits the listeners of that event by priority, then in the order they were added', async () => {
    const logger = createMock<Logger>();
    expects(logger, exactly(3)).method('debug').withConsecutive(['urgent'], ['first'], ['second']);
    const urgent = async () => logger.debug(await Promise.resolve('urgent'));

    await new EventDispatcher<void>()
      .addListener('saved', () => logger.debug('first'))
      .addListener('saved', () => logger.debug('second'))
      .addListener('saved', urgent, 10)
      .addListener('deleted', () => logger.debug('another event'))
      .dispatch('saved');
  });
});
