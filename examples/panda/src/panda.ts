export class Panda {
  #bamboo = 0;

  private constructor(private readonly name: string) {}

  static adopt(name: string): Panda {
    return new Panda(name);
  }

  forage(): void {
    this.#bamboo += this.#findStalks();
  }

  eat(): string {
    if (this.#bamboo === 0) return `${this.name} is hungry`;
    this.#bamboo--;
    return `${this.name} munches`;
  }

  #findStalks(): number {
    return Math.floor(Math.random() * 10);
  }
}
