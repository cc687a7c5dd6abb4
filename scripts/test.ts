// Runs every test that is not slow by nature, and checks the manual's code and links.
import { fullTag } from './test-settings.ts';
import { prepare, report, runCheck, runPlaywright, runVitest } from './test-stages.ts';

await prepare();
console.log('Running Vitest. Playwright and the check of the manual run beside it, and report at the end.');
// Each stage spends part of its time waiting, so they run side by side. Each further worker has to load and warm up
// all that it uses. With these shares of the cores, Vitest and Playwright end at about the same time.
await Promise.all([
  runVitest(['shared', 'alone'], '--maxWorkers=100%'),
  runPlaywright('--grep-invert', fullTag, '--workers=50%'),
  runCheck('Check of the manual', ['docs', '--only', 'java,snippet,link']),
]);
report();
