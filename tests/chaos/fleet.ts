import { spawnCli, startCli } from '../support/processes';

const COMMAND_TRIES = 6;

/** The bridge's processes on one database. `bin` is another build of the command. */
export async function startFleet(env, { webs: webCount, workers: workerCount, bin }) {
  const killed = new Set();
  let crashes = 0;
  let command;
  const start = async (name) => {
    const started = await startCli(name, env, { bin: name === 'worker' ? bin : undefined });
    started.exited.then(() => (crashes += Number(!killed.has(started))));
    return started;
  };
  const startMany = (length, name) => Promise.all(Array.from({ length }, () => start(name)));
  const webs = await startMany(webCount, 'web');
  const workers = await startMany(workerCount, 'worker');
  return {
    webs,
    crashes: () => crashes,
    /** Kills a worker, and any command that is running. */
    async replaceWorker(turn) {
      const place = turn % workers.length;
      killed.add(workers[place]);
      await Promise.all([workers[place].kill(), command?.kill()]);
      workers[place] = await start('worker');
    },
    /** Runs a command again when it is killed or reports errors, as staff would. */
    async run(...args) {
      for (let tries = 1; ; tries++) {
        command = spawnCli(args, env, { bin });
        const { code, stdout, stderr } = await command.exited;
        if (code === 0) return stdout.trim();
        if (tries === COMMAND_TRIES) throw new Error(`${args.join(' ')} kept failing:\n${stdout}${stderr}`);
      }
    },
  };
}
