import type { NextConfig } from 'next';

// Security headers for routes that are not pages. A page gets its own in proxy.ts.
const ROUTE_HEADERS = [
  { key: 'content-security-policy', value: "default-src 'none'; frame-ancestors 'none'" },
  { key: 'x-frame-options', value: 'DENY' },
  { key: 'referrer-policy', value: 'same-origin' },
];

const config: NextConfig = {
  output: 'standalone',
  outputFileTracingRoot: import.meta.dirname,
  // Without the native image library, the build runs on any platform.
  outputFileTracingExcludes: { '*': ['.data/**', 'node_modules/{sharp,@img,typescript}/**'] },
  images: { unoptimized: true },
  // `npm run typecheck` does this, over the whole tree.
  typescript: { ignoreBuildErrors: true },
  poweredByHeader: false,
  agentRules: false,
  experimental: {
    agentUpgrade: false,
    // Pages load when first asked for, which keeps an idle bridge small.
    preloadEntriesOnStart: false,
    // An install builds once, so a cache for the next build would only cost it time and disk.
    turbopackFileSystemCacheForBuild: process.env.npm_lifecycle_event !== 'prepare',
  },
  headers: async () => [
    { source: '/:path*', headers: [{ key: 'x-content-type-options', value: 'nosniff' }] },
    ...['/api/:path*', '/admin/api/:path*', '/up', '/ready'].map((source) => ({
      source,
      headers: ROUTE_HEADERS,
    })),
  ],
};

export default config;
