// What each job of CI has run and skipped, as outcomes-reporter.ts writes it.
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../support/project.js';

const FOLDER = 'build/outcomes';

const toFileName = (job) => job.replace(/[^\w.]+/g, '-');

/** The options that make Mocha write down the outcomes of a job. */
export function recordAs(job) {
  return ['--reporter', './build/test/matrix/outcomes-reporter.js', '--reporter-option', `name=${toFileName(job)}`];
}

/** Fetches the outcomes of a job that has run in a copy of the checkout. */
export function copyOutcomes(job, checkout) {
  const file = path.join(FOLDER, `${toFileName(job)}.json`);
  if (fs.existsSync(path.join(checkout, file))) fs.cpSync(path.join(checkout, file), path.join(root, file));
}

export function readOutcomes() {
  return fs.readdirSync(path.join(root, FOLDER)).map((name) => ({
    job: path.basename(name, '.json'),
    ...JSON.parse(fs.readFileSync(path.join(root, FOLDER, name), 'utf8')),
  }));
}
