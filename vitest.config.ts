import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const QUICK = 'tests/**/*.quick.test.{ts,tsx}';

/** Files that start whole bridges are short and slow. By size they would run last, with a core idle. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification): number =>
      Number(/tests\/(chaos|cli)\/[^.]+\.test/.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => isSlow(b) - isSlow(a));
  }
}

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    projects: [
      { extends: true, test: { name: 'quick', include: [QUICK] } },
      {
        extends: true,
        test: {
          name: 'database',
          include: ['tests/**/*.test.{ts,tsx}'],
          exclude: [QUICK],
          globalSetup: 'tests/support/postgres.ts',
        },
      },
    ],
    sequence: { sequencer: SlowestFirst },
    isolate: false,
    setupFiles: 'tests/support/each-file.ts',
    // One more than two cores, because a test often waits for a delayed job.
    maxWorkers: 3,
    // A test may start the demo twice, which invents its history each time.
    testTimeout: 300_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 50 } },
  },
});
