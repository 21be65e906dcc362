import { isDeepStrictEqual, parseArgs } from 'node:util';
import { NO_HARM, runChaos } from './run';

const { values } = parseArgs({
  options: {
    members: { type: 'string', default: '2000' },
    seed: { type: 'string', default: '1' },
    'without-read-before-retry': { type: 'boolean', default: false },
  },
});

const { harm, done } = await runChaos({
  members: Number(values.members),
  seed: Number(values.seed),
  kills: 12,
  restarts: 3,
  blind: values['without-read-before-retry'],
  onProgress: console.error,
});
console.table({ ...done, ...harm });
const passed = isDeepStrictEqual(harm, NO_HARM);
console.log(passed ? 'Passed.' : 'Failed.');
process.exitCode = passed ? 0 : 1;
