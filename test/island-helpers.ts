// Astro projects with UI frameworks, and the components that the tests of islands share.
import { mkdirSync, readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folder, repository } from './helpers.ts';

/** A project that has installed Lectern and all of Lectern's dev dependencies. */
export function projectWith(files: Record<string, string | Uint8Array>): string {
  const frameworks = ['react', 'preact', 'vue', 'svelte'].flatMap((name) => [name, `@astrojs/${name}`]);
  const dependencies = Object.fromEntries(frameworks.map((name) => [name, '*']));
  const root = folder({ 'package.json': JSON.stringify({ type: 'module', dependencies }), ...files });
  const [from, to] = [join(repository, 'node_modules'), join(root, 'node_modules')];
  mkdirSync(to);
  for (const name of readdirSync(from).filter((each) => !each.startsWith('.')))
    symlinkSync(realpathSync(join(from, name)), join(to, name), 'junction');
  symlinkSync(repository, join(to, 'astro-lectern'), 'junction');
  return root;
}

/** A counter in JSX. Its button reads "NAME still 0" until it has hydrated, and then "NAME live 0". */
export const jsxCounter = (hooks: string): string => `import { useEffect, useState } from '${hooks}';
export default function Counter({ name, children, note }) {
  const [count, setCount] = useState(0);
  const [state, setState] = useState('still');
  useEffect(() => setState('live'), []);
  return <div><button onClick={() => setCount(count + 1)}>{name} {state} {count}</button>{children}{note}</div>;
}`;

/** Has a field, and a box that takes the arrow keys and letters without preventing their default. */
export const reactControls = `import { useState } from 'react';
export function Controls() {
  const [keys, setKeys] = useState('');
  const [lines, setLines] = useState(0);
  return <div>
    <input aria-label="Field" />
    <label><input type="radio" name="tea" /> Green</label>
    <div role="application" aria-label="Pad" tabIndex={0} onKeyDown={({ key }) => setKeys(keys + ' ' + key)}>Keys:{keys}</div>
    <button onClick={() => setLines(12)}>Grow</button>
    {Array.from({ length: lines }, (_, index) => <p key={index}>Line {index}</p>)}
  </div>;
}`;
