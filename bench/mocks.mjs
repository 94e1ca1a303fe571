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

/** Ten times the work may take up to twenty times as long. Quadratic work would take a hundred times. */
function compareSizes(name, size, work) {
  const variant = (count) => [
    count.toLocaleString('en'),
    async () => {
      const unprivate = await import('unprivate');
      work(unprivate, size);
      const start = performance.now();
      work(unprivate, count);
      return performance.now() - start;
    },
  ];
  return { name, target: 20, variants: Object.fromEntries([variant(size * 10), variant(size)]) };
}

function meetExpectations({ createMock, expects, finishTest, once }, count) {
  const repo = createMock();
  for (let id = 0; id < count; id++) expects(repo, once()).method('find').with({ id }).willReturn(id);
  for (let id = count - 1; id >= 0; id--) if (repo.find({ id }) !== id) throw new Error('The answer is wrong.');
  finishTest();
}

function readCalls({ createMock, that }, count) {
  const { send } = createMock();
  for (let id = 0; id < count; id++) send(id);
  for (let id = 0; id < send.mock.calls.length; id++) {
    if (send.mock.calls[id][0] !== id) throw new Error('The call is wrong.');
    that(send).wasCalled(count);
  }
}

export default [
  {
    name: `${MOCKS.toLocaleString('en')} mocks of a ${METHODS}-method class`,
    target: 0.15,
    variants: {
      createMock: async () => time((await import('unprivate')).createMock),
      'sinon.createStubInstance': async () => {
        const { default: sinon } = await import('sinon');
        // The default sandbox holds every stub. Left to grow, it would make Sinon look slower than it is.
        return time(sinon.createStubInstance, sinon.restore);
      },
    },
  },
  compareSizes('expectations on one mock, met in reverse order', 2000, meetExpectations),
  compareSizes('calls of one mock, read one by one', 10_000, readCalls),
];
