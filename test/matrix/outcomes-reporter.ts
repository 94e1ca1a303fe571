// Mocha's dot reporter, which also writes down the tests that ran and those that were skipped, for check-skips.ts.
// `--reporter-option name=x` writes build/outcomes/x.json.
import fs from 'node:fs';
import path from 'node:path';

class OutcomesReporter extends require('mocha').reporters.Dot {
  constructor(runner, options) {
    super(runner, options);
    const file = path.resolve('build/outcomes', `${options.reporterOption.name}.json`);
    const outcomes = { ran: [], skipped: [] };
    const noteIn = (list) => (test) => list.push(test.fullTitle());
    runner.on('pass', noteIn(outcomes.ran)).on('fail', noteIn(outcomes.ran)).on('pending', noteIn(outcomes.skipped));
    runner.once('end', () => {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, JSON.stringify(outcomes));
    });
  }
}

export = OutcomesReporter;
