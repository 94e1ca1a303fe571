const METHODS = 30;
const WARM_UP = 200;
const MOCKS = 1000;

/** A class of 30 methods and a few fields, built with the transformer. */
async function buildClass() {
  const { default: ts } = await import('typescript');
  const { createTransformer } = await import('unprivate/transformer');
  const methods = Array.from(
    { length: METHODS },
    (_, index) => `${index % 3 === 0 ? 'async ' : ''}method${index}(key: string) { return this.#cache.get(key); }`,
  );
  const source = `class Service {
    #cache = new Map<string, number>();
    retries = 3;
    constructor(private readonly url: string) {}
    ${methods.join('\n')}
  }`;
  const { outputText } = ts.transpileModule(source, {
    compilerOptions: { target: ts.ScriptTarget.ES2022 },
    transformers: { before: [createTransformer({ typescript: ts })] },
  });
  return new Function(`${outputText}\nreturn Service;`)();
}

/** Each mock is also called once, so that no work can hide by being put off. `tidy` is not timed. */
async function time(create, tidy = () => {}) {
  const Service = await buildClass();
  const run = (count) => {
    let total = 0;
    for (let made = 0; made < count; made++) {
      const start = performance.now();
      if (create(Service).method1('key') !== undefined) throw new Error('The method was not replaced.');
      total += performance.now() - start;
      tidy();
    }
    return total;
  };
  run(WARM_UP);
  return run(MOCKS);
}

export default [
  {
    name: `${MOCKS.toLocaleString('en')} mocks of a ${METHODS}-method class`,
    target: 0.2,
    variants: {
      createMock: async () => time((await import('unprivate')).createMock),
      'sinon.createStubInstance': async () => {
        const { default: sinon } = await import('sinon');
        // The default sandbox holds every stub. Left to grow, it would make Sinon look slower than it is.
        return time(sinon.createStubInstance, sinon.restore);
      },
    },
  },
];
