import type { Block } from '../code/block.ts';
import { attributesOf } from '../code/fence-options.ts';
import type { PluginName } from '../model/plugins.ts';
import { construct, type Content } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { callPlugin } from './call.ts';
import { asPluginBlocks } from './plugin-blocks.ts';

/** What a plugin makes of a fence. If it fails, that has been reported. */
export async function drawWithPlugin(plugin: PluginName, block: Block, context: Context): Promise<Content | undefined> {
  const { fence, options } = block;
  // What is hidden is never shown, so the plugin need not see it.
  if (options.snippet.hidden) return construct('group', []);
  const code = block.code.map((line) => line.text).join('\n');
  const attributes = attributesOf(options);
  const made = await callPlugin(plugin, { kind: 'fence', name: options.language, code, attributes }, fence, context);
  if (!made) return undefined;
  const blocks = asPluginBlocks(made, fence);
  // A construct without a form of its own shows just its children.
  return blocks.length === 1 ? blocks[0] : construct('group', blocks);
}
