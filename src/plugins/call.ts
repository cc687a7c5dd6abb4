import type { PluginName } from '../model/plugins.ts';
import type { Content } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { parseHtml } from '../parse/html.ts';
import { fixFor, hostAt } from './host.ts';
import type { Call } from './protocol.ts';

/** Has a plugin make the HTML for a directive or a fence. If it fails, that is reported at `place`. */
export async function callPlugin(
  plugin: PluginName,
  call: Call,
  place: Content,
  context: Context,
): Promise<Content[] | undefined> {
  if (!context.plugins) return undefined;
  const host = hostAt(context.plugins.root);
  const answer = await host.call(plugin.module, call);
  for (const { file, state } of host.lateFiles()) context.files.dependencies[file] = state;
  if ('value' in answer) return parseHtml(answer.value);

  const subject = call.kind === 'fence' ? `this ${call.name} code block` : `the directive "${call.name}"`;
  const view = call.kind === 'slide' ? ', for its slide' : '';
  const message = `The plugin "${plugin.name}" failed on ${subject}${view}: ${answer.failure.reason}`;
  context.report(place, 'error', message, fixFor(answer.failure, 'Fix what you wrote here, or fix the plugin'));
  return undefined;
}
