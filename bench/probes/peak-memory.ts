import fs from 'node:fs';

// Loaded ahead of a command, and of each process that it starts. Each adds a line with its peak in bytes.
const list = process.env.STEPLENS_BENCH_PEAKS;
if (list) process.on('exit', () => fs.appendFileSync(list, `${1024 * process.resourceUsage().maxRSS}\n`));
