// What belongs to the whole process: its environment, its signals and its end.
import { startWatchdog } from '../limits/watchdog.ts';
import { cli, runCommand } from './commands.ts';

process.env.ASTRO_TELEMETRY_DISABLED = '1';
process.env.ASTRO_DISABLE_UPDATE_CHECK = 'true';
// Exit handlers remove the scratch folders, and a signal would skip them.
for (const [signal, status] of Object.entries({ SIGHUP: 129, SIGINT: 130, SIGTERM: 143 }))
  process.once(signal, () => process.exit(status));

cli.hook('preAction', startWatchdog);
const status = await runCommand(process.argv.slice(2));
// Astro may still be at work after an error. Nothing of it is wanted, once the output has drained.
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((resolve) => stream.write('', resolve))),
);
process.exit(status);
