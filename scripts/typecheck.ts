// Runs Astro's type checker, without its telemetry.
import { spawnSync } from 'node:child_process';

const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: '1', ASTRO_DISABLE_UPDATE_CHECK: 'true' };
const args = ['node_modules/astro/bin/astro.mjs', 'check', '--minimumSeverity', 'warning'];
process.exitCode = spawnSync(process.execPath, args, { env, stdio: 'inherit' }).status ?? 1;
