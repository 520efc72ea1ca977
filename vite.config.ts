import { chmodSync, writeFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { defineConfig, type EnvironmentOptions } from 'vite';
import { bundledNotices, noteBundledPackages } from './scripts/notices.ts';

/** Everything else is bundled. These carry native code, or come from Electron itself. */
const EXTERNAL = ['electron', 'serialport', 'spi-device', ...builtinModules, /^node:/];

/** V8 folds a module's `const` into the loops that use it, but loads a `var` each time. */
const FAST_CONSTANTS = { topLevelVar: false };

/** The oldest Electron that the app is tested in, 25, has Node 18 and Chromium 114. */
function forNode(outDir: string, input: Record<string, string>, format: 'es' | 'cjs'): EnvironmentOptions {
  const extension = format === 'cjs' ? 'cjs' : 'js';
  return {
    consumer: 'server',
    resolve: { noExternal: true },
    build: {
      outDir: `../../dist/${outDir}`,
      emptyOutDir: !('preload' in input),
      target: 'node18',
      minify: false,
      rolldownOptions: {
        input,
        external: EXTERNAL,
        output: {
          format,
          ...FAST_CONSTANTS,
          // import() cannot find a package inside the packaged app's archive, but require() can.
          dynamicImportInCjs: false,
          entryFileNames: `[name].${extension}`,
          chunkFileNames: `[name]-[hash].${extension}`,
        },
      },
    },
  };
}

const source = (path: string): string => `${import.meta.dirname}/src/${path}`;

/** What the package exports. It uses nothing of Node's, so it runs in a browser too. */
const library: EnvironmentOptions = {
  consumer: 'server',
  resolve: { noExternal: true },
  build: {
    outDir: '../../dist/library',
    emptyOutDir: true,
    target: 'es2022',
    minify: false,
    rolldownOptions: {
      platform: 'browser',
      input: {
        dsp: source('dsp/index.ts'),
        formats: source('formats/index.ts'),
        report: source('formats/report/index.ts'),
      },
      output: { ...FAST_CONSTANTS, chunkFileNames: '[name]-[hash].js' },
    },
  },
};

export default defineConfig({
  root: 'src/renderer',
  base: './',
  publicDir: false,
  logLevel: 'warn',
  plugins: [noteBundledPackages()],
  worker: {
    format: 'es',
    rolldownOptions: { output: FAST_CONSTANTS },
    plugins: () => [noteBundledPackages()],
  },
  environments: {
    client: {
      build: {
        outDir: '../../dist/renderer',
        emptyOutDir: true,
        target: 'chrome114',
        // The content security policy allows no data: URLs.
        assetsInlineLimit: 0,
        chunkSizeWarningLimit: 2000,
      },
    },
    library,
    node: forNode(
      'node',
      { cli: source('cli/main.ts'), 'detector-thread': source('cli/detector-thread.ts') },
      'es',
    ),
    electron: forNode('electron', { main: source('main/electron/main.ts') }, 'cjs'),
    // On its own, because a sandboxed preload cannot load a shared chunk.
    preload: forNode('electron', { preload: source('main/electron/preload.ts') }, 'cjs'),
  },
  builder: {
    // One copy of this file serves every bundle, so that the notices cover them all.
    sharedConfigBuild: true,
    buildApp: async (builder) => {
      for (const name of ['client', 'library', 'node', 'electron', 'preload'])
        await builder.build(builder.environments[name]);
      chmodSync(`${import.meta.dirname}/dist/node/cli.js`, 0o755);
      writeFileSync(`${import.meta.dirname}/dist/NOTICES.txt`, bundledNotices());
    },
  },
});
