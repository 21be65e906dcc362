import { existsSync } from 'node:fs';
import { findPackageJSON } from 'node:module';
import path from 'node:path';

/** The checkout or the installed package, whether this file runs from source or from the bundle. */
export const packageRoot = path.dirname(findPackageJSON(import.meta.url) ?? '');
export const migrationsDirectory = path.join(packageRoot, 'prisma', 'migrations');
export const cliBuild = path.join(packageRoot, 'dist', 'cli');
export const webBuild = path.join(packageRoot, 'dist', 'web');

export function isCheckout(): boolean {
  return existsSync(path.join(packageRoot, 'scripts', 'build.ts'));
}

/** Resolves a path that the user typed. `npm run` leaves their folder, and notes it in INIT_CWD. */
export function userPath(typed: string): string {
  const movedByNpm = process.env.npm_package_name === 'gym-bridge' && process.cwd() === packageRoot;
  return path.resolve((movedByNpm && process.env.INIT_CWD) || '.', typed);
}
