import { cpus } from 'node:os';
import { billedCalls } from './calls';
import { dashboard } from './dashboard';
import type { Benchmark } from './figure';
import { idleMemory } from './idle';
import { duringMigration, whenIdle } from './latency';
import { planPreview } from './preview';
import { fullReadAtScale, importAtScale, sweepAtScale } from './scale';
import { search } from './search';
import { changeToContract } from './sync';
import { burst, underTheLimit } from './throughput';

const BENCHMARKS: Record<string, Benchmark> = {
  calls: billedCalls,
  burst,
  limit: underTheLimit,
  latency: whenIdle,
  migration: duringMigration,
  dashboard,
  search,
  preview: planPreview,
  sweep: sweepAtScale,
  sync: changeToContract,
  read: fullReadAtScale,
  import: importAtScale,
  memory: idleMemory,
};

const names = Object.keys(BENCHMARKS);
const asked = process.argv.slice(2);
if (!asked.every((name) => names.includes(name))) {
  console.error(`Name any of ${names.join(', ')}, or none for all.`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}\n`);
console.log('| Figure | Measured | Baseline | Target | |\n|---|---|---|---|---|');
for (const [name, benchmark] of Object.entries(BENCHMARKS)) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  for (const { name, measured, baseline, target, holds } of await benchmark()) {
    console.log(`| ${name} | ${measured} | ${baseline} | ${target} | ${holds ? 'holds' : '**missed**'} |`);
    if (!holds) process.exitCode = 1;
  }
}
