// Measures a shell command with all the processes that it starts. It reads /proc, so it needs Linux.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { text } from 'node:stream/consumers';

const SAMPLE_INTERVAL_MS = 40;

/**
 * @returns `wall` and `cpu` in milliseconds, `memory` in megabytes, and the command's `output`.
 * @throws If the command fails.
 */
export async function measureCommand(command, options) {
  const start = performance.now();
  const script = `(${command}) 2>&1; status=$?; times >&2; exit $status`;
  const shell = spawn('bash', ['-c', script], { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const streams = Promise.all([text(shell.stdout), text(shell.stderr)]);
  let memory = 0;
  const sampler = setInterval(() => (memory = Math.max(memory, sumMemory(shell.pid))), SAMPLE_INTERVAL_MS);
  const [status] = await once(shell, 'exit');
  const wall = performance.now() - start;
  clearInterval(sampler);
  const [output, times] = await streams;
  if (status !== 0) throw new Error(`${command} failed in ${options.cwd}:\n${output}`);
  return { wall, cpu: sumTimes(times), memory, output };
}

/** Adds up what the shell's `times` prints: user and system time, such as `0m1.250s 0m0.110s`. */
function sumTimes(times) {
  const parts = [...times.matchAll(/(\d+)m(\d+)[.,](\d{3})s/g)];
  return parts.reduce((sum, [, minutes, seconds, ms]) => sum + minutes * 60_000 + seconds * 1000 + Number(ms), 0);
}

/** The resident memory of a process and its descendants. */
function sumMemory(pid) {
  try {
    const kilobytes = /^VmRSS:\s+(\d+)/m.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0;
    const children = fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
    return children.reduce((sum, child) => sum + sumMemory(child), kilobytes / 1024);
  } catch (error) {
    const hasEnded = error.code === 'ENOENT' || error.code === 'ESRCH';
    if (hasEnded) return 0;
    throw error;
  }
}
