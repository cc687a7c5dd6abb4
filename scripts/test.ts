// Runs every test but those in test/full, and `lectern check` on the manual.
import { quickBrowser } from './test-settings.ts';
import { prepare, report, runCheck, runStage, runVitest } from './test-stages.ts';

async function runOthers(): Promise<void> {
  await runCheck('Check of the manual', ['docs'], quickBrowser());
  await runStage('Playwright', ['node_modules/@playwright/test/cli.js', 'test']);
}

await prepare();
// Each stage spends part of its time waiting, so two run side by side to keep the cores busy.
console.log('Running Vitest. Playwright and the check of the manual run beside it, and report at the end.');
await Promise.all([runVitest('quick', 'command', 'alone'), runOthers()]);
report();
