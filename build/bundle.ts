// Builds the screens and the programs into dist/.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { build } from 'vite';

const root = join(import.meta.dirname, '..');
const dist = join(root, 'dist');
/** On a slow machine, the bundler would add a table of its timings. */
const checks = { bundlerTimings: false };

/** CommonJS, because a sandboxed preload cannot be a module. Only the native addon stays outside. */
async function bundleProgram(name: string, entry: string, format: 'cjs' | 'es' = 'cjs'): Promise<void> {
  const ending = format === 'cjs' ? 'cjs' : 'mjs';
  await build({
    root,
    configFile: false,
    logLevel: 'warn',
    define: { 'import.meta.dirname': '__dirname' },
    ssr: { noExternal: true, external: ['better-sqlite3', 'electron'] },
    build: {
      ssr: entry,
      target: 'node18',
      outDir: dist,
      emptyOutDir: false,
      rolldownOptions: {
        checks,
        output: { format, entryFileNames: `${name}.${ending}`, chunkFileNames: `${name}-[name].${ending}` },
      },
    },
  });
}

rmSync(dist, { recursive: true, force: true });
await build({
  root: join(root, 'renderer'),
  configFile: false,
  logLevel: 'warn',
  plugins: [svelte({ configFile: false })],
  build: {
    target: 'chrome114',
    outDir: join(dist, 'renderer'),
    emptyOutDir: false,
    assetsDir: '',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { checks },
  },
});
await bundleProgram('cli', 'cli/main.ts');
await bundleProgram('service', 'service/process.ts');
await bundleProgram('writer', 'db/file/threads/writer.ts');
// libxml2 awaits its WebAssembly as it is imported, which only a module can.
await bundleProgram('validator', 'service/schema/thread/validator.ts', 'es');
await bundleProgram('main', 'electron/main/index.ts');
await bundleProgram('preload', 'electron/preload/index.ts');
// The plan's solver looks for this beside the program that loads it.
writeFileSync(join(dist, 'highs.wasm'), readFileSync(new URL(import.meta.resolve('highs/runtime'))));
writeFileSync(join(dist, 'icon.png'), readFileSync(join(root, 'build', 'icon.png')));
cpSync(join(root, 'sample', 'telegrams'), join(dist, 'telegrams'), { recursive: true });
// Last, because its age tells whether the build is whole and current.
writeFileSync(join(dist, 'sample-line.xml'), readFileSync(join(root, 'sample', 'sample-line.xml')));
