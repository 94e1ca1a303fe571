// Measures one variant of one benchmark in a process of its own, and prints the figure.
const [suite, index, label] = process.argv.slice(2);
const { default: benchmarks } = await import(`../${suite}`);
console.log(await benchmarks[index].variants[label]());
