import { isDeepStrictEqual, parseArgs } from 'node:util';
import { BLIND_SPOTS } from './blind-build';
import { NO_HARM, runModel } from './run';

const blindFlags = Object.keys(BLIND_SPOTS).map((name) => [`without-${name}`, { type: 'boolean' }]);
const { values } = parseArgs({
  options: {
    members: { type: 'string', default: '2000' },
    months: { type: 'string', default: '5' },
    seed: { type: 'string', default: '1' },
    mode: { type: 'string' },
    calm: { type: 'boolean' },
    ...Object.fromEntries(blindFlags),
  },
});
const [members, months, seed] = ['members', 'months', 'seed'].map((name) => {
  if (!/^\d+$/.test(values[name])) throw new Error(`--${name} must be a whole number.`);
  return Number(values[name]);
});
const blindTo = Object.keys(BLIND_SPOTS).find((name) => values[`without-${name}`]);

const RUNS = {
  form: { share: 1, chaos: { kills: 12, restarts: 3 } },
  invite: { share: 0.1, chaos: { kills: 4, restarts: 1 } },
  automatic: { share: 0.1, chaos: { kills: 4, restarts: 1 } },
};
if (values.mode && !(values.mode in RUNS)) throw new Error('--mode must be form, invite or automatic.');
const modes = values.mode ? [values.mode] : blindTo ? ['form'] : Object.keys(RUNS);

const table = {};
let passed = true;
for (const mode of modes) {
  const began = Date.now();
  const seconds = () => Math.round((Date.now() - began) / 1000);
  const { harm, done, stories } = await runModel({
    members: values.mode ? members : Math.ceil(members * RUNS[mode].share),
    chaos: values.calm ? undefined : RUNS[mode].chaos,
    onProgress: (text) => console.error(`${seconds()} s  ${text}`),
    mode,
    months,
    seed,
    blindTo,
  });
  for (const story of stories) console.log(story);
  for (const [name, count] of Object.entries({ ...done, seconds: seconds(), ...harm }))
    table[name] = { ...table[name], [mode]: count };
  passed &&= isDeepStrictEqual(harm, NO_HARM);
}
console.table(table);
console.log(passed ? 'Passed.' : 'Failed.');
process.exitCode = passed ? 0 : 1;
