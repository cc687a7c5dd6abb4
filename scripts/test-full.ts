// Runs what is slow by nature: the tests in test/full, and all that opens every page of the Java site or the manual.
import { fullTag, quickBrowser } from './test-settings.ts';
import { prepare, report, runCheck, runPlaywright, runVitest } from './test-stages.ts';
import { provideEngine } from './test-tools.ts';

async function runOthers(): Promise<void> {
  await runCheck('Check of the Java site', ['--skip-newer']);
  await runCheck('Check of the manual in a browser', ['docs', '--only', 'layout,a11y'], quickBrowser());
  await runPlaywright('--grep', fullTag);
}

await prepare();
provideEngine();
console.log('Running Vitest. Playwright and the checks of two sites run beside it, and report at the end.');
await Promise.all([runVitest(['full']), runOthers()]);
report();
