// What the integration needs to know of the user's config, and Astro does not tell.
import { registerHooks } from 'node:module';
import { scanImports } from '../config/imports.ts';
import { runConfig, withVersionOf } from '../config/run-config.ts';
import { configFileIn } from '../config/site.ts';
import { defaultShikiTheme } from './markdown.ts';

/** Whether the user wrote the theme that is also Astro's default. Only a config that holds its name is run to see. */
export async function choseDefaultTheme(root: string): Promise<boolean> {
  const file = configFileIn(root);
  if (!file || ![...scanImports(file).modules.values()].some((text) => text.includes(defaultShikiTheme))) return false;
  return runConfig(file).then(
    ({ exported }) => exported.markdown?.shikiConfig?.theme === defaultShikiTheme,
    () => true,
  );
}

const hookKey = Symbol.for('lectern.configHook');

/** The files that the config imports. From now on, they run afresh whenever Astro reads the config again. */
export function followConfigImports(root: string): string[] {
  const file = configFileIn(root);
  (globalThis as { [hookKey]?: unknown })[hookKey] ??= registerHooks({
    resolve: (specifier, context, next) => withVersionOf(context, next(specifier, context)),
  });
  return file ? [...scanImports(file).modules.keys()].filter((each) => each !== file) : [];
}
