// Runs what is slow by nature: the tests in test/full, and `lectern check` on the Java site.
import { prepare, report, runCheck, runVitest } from './test-stages.ts';

await prepare();
console.log('Running Vitest. The check of the Java site runs beside it, and reports at the end.');
await Promise.all([runVitest('full'), runCheck('Check of the Java site', ['--skip-newer'])]);
report();
