import { defineConfig } from 'prisma/config';

// `generate` and `validate` never run the native schema engine, but try to download it unless this names a file.
process.env.PRISMA_SCHEMA_ENGINE_BINARY ??= process.execPath;

export default defineConfig({ schema: 'prisma' });
