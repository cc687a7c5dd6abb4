// Runs every test that is not slow by nature, and checks the manual's code and links.
import { fullTag } from './test-settings.ts';
import { prepare, report, runCheck, runPlaywright, runVitest } from './test-stages.ts';

async function runOthers(): Promise<void> {
  await runCheck('Check of the manual', ['docs', '--only', 'java,snippet,link']);
  await runPlaywright('--grep-invert', fullTag);
}

await prepare();
// Each stage spends part of its time waiting, so two run side by side to keep the cores busy.
console.log('Running Vitest. Playwright and the check of the manual run beside it, and report at the end.');
await Promise.all([runVitest('quick', 'command', 'alone'), runOthers()]);
report();
