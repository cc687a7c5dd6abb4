import type { ConstructType } from './construct.ts';

/** `- [x]`: the box of a task, named for those who cannot see it. */
export const task: ConstructType = {
  adopt(node, { t }) {
    const { type, disabled, checked } = node.properties;
    if (node.tagName !== 'input' || type !== 'checkbox' || !disabled) return undefined;
    return { ...node, properties: { ...node.properties, ariaLabel: t(checked ? 'done' : 'notDone') } };
  },
};
