/** What the formatter needs of a logger. `console` fits. */
export interface Logger {
  debug(message: string, context?: object): void;
  error(message: string, context?: object): void;
}
