import type { BuildOptions } from 'esbuild';

export const CLI_BUNDLE: BuildOptions = {
  entryPoints: { main: 'cli/main.ts', 'web-thread': 'cli/web/thread.ts' },
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node24',
  // V8 keeps all source text in memory. Names stay, so that a stack trace can be read.
  minifyWhitespace: true,
  lineLimit: 200,
  legalComments: 'external',
  define: { 'process.env.NODE_ENV': '"production"' },
  external: ['pg-native'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
};
