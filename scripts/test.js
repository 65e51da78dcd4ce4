// Runs the tests with all that they need: a fresh build, and a browser.
import { execFileSync, spawnSync } from 'node:child_process';
import { findBrowser } from './browser.js';

const run = (command, ...args) => execFileSync(command, args, { stdio: 'inherit' });

if (!findBrowser()) {
  if (process.getuid?.() === 0 && spawnSync('apt-get', ['--version']).status === 0) {
    run('apt-get', 'update', '-qq');
    run('apt-get', 'install', '-y', '-qq', 'chromium');
  } else {
    run(process.execPath, 'node_modules/playwright-core/cli.js', 'install', 'chromium');
  }
}
run(process.execPath, 'scripts/build.js');
process.exitCode =
  spawnSync(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)], { stdio: 'inherit' })
    .status ?? 1;
