export type Listener<Event> = (event: Event) => void | Promise<void>;

/** Calls the listeners of an event one after the other: highest priority first, then in the order they were added. */
export class EventDispatcher<Event> {
  readonly #listeners = new Map<string, { listener: Listener<Event>; priority: number }[]>();

  addListener(name: string, listener: Listener<Event>, priority = 0): this {
    const entries = [...(this.#listeners.get(name) ?? []), { listener, priority }];
    entries.sort((a, b) => b.priority - a.priority);
    this.#listeners.set(name, entries);
    return this;
  }

  async dispatch(name: string, event: Event): Promise<void> {
    for (const { listener } of this.#listeners.get(name) ?? []) await listener(event);
  }
}
