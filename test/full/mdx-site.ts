// One project with all four frameworks, which builds both with Lectern and as plain Astro.
import { picture } from '../export-helpers.ts';
import { jsxCounter, projectWith } from '../island-helpers.ts';

export const frameworks = ['react', 'preact', 'vue', 'svelte'];
export const directives = ['load', 'idle', 'visible', 'media', 'only'];

const components = {
  'parts/react/Counter.jsx': jsxCounter('react'),
  'parts/preact/Counter.tsx': jsxCounter('preact/hooks'),
  'parts/Counter.vue': `<script setup>
import { onMounted, ref } from 'vue';
defineProps(['name']);
const [count, state] = [ref(0), ref('still')];
onMounted(() => (state.value = 'live'));
</script>
<template><div><button @click="count++">{{ name }} {{ state }} {{ count }}</button><slot /><slot name="note" /></div></template>
<style scoped>button { color: rgb(0, 90, 0); background: white }</style>`,
  'parts/Counter.svelte': `<script>
  import { onMount } from 'svelte';
  let { name, children, note } = $props();
  let count = $state(0);
  let phase = $state('still');
  onMount(() => { phase = 'live' });
</script>
<div><button onclick={() => count++}>{name} {phase} {count}</button>{@render children?.()}{@render note?.()}</div>
<style>button { color: rgb(150, 0, 0); background: white }</style>`,
  'parts/Only.svelte': `<script>const place = typeof window; let value = $state('typed in');</script>
<p>Window is an {place}</p><input aria-label="Value" bind:value />
<style>p { color: rgb(0, 0, 150); background: white }</style>`,
  'parts/react/kit.jsx': `import { useEffect, useState } from 'react';
const show = (value) => value instanceof Map || value instanceof Set || ArrayBuffer.isView(value)
  ? value.constructor.name + JSON.stringify([...value])
  : value instanceof Date ? value.toISOString() : value?.constructor === Object ? JSON.stringify(value) : typeof value + ' ' + value;
export function Values(props) {
  const [text, setText] = useState('');
  useEffect(() => setText(Object.entries(props).map(([key, value]) => key + '=' + show(value)).join('; ')), []);
  return <p>Got {text}</p>;
}
export const Group = { Values };`,
  'parts/react/Photo.jsx': `import { lazy, Suspense } from 'react';
const Caption = lazy(() => import('./Caption.jsx'));
export default ({ src }) => <Suspense><img src={src} alt="From a prop" /><Caption /></Suspense>;`,
  'parts/react/Caption.jsx': `import '../caption.css';\nexport default () => <p className="caption">Loaded late</p>;`,
  'parts/caption.css': `.caption { color: rgb(9, 9, 9); background: white } .unused { content: '${'x'.repeat(5000)}' }`,
  'parts/Card.astro': `---
const { title = 'Untitled', ...rest } = Astro.props;
---
<article {...rest}><b>{title}</b> <slot name="top">No top</slot> <slot>No body</slot> <slot name="end" /></article>
<style>b { color: rgb(120, 0, 120) }</style>
<script>for (const card of document.querySelectorAll('article[data-run]')) card.append(' Script ran');</script>`,
  'parts/Holder.astro': `---\nimport Counter from './Counter.vue';\n---\n<Counter name="held" client:load />`,
  'parts/Repeat.astro': `---\nconst html = await Astro.slots.render('default', [7]);\n---\n<p set:html={html} />`,
  'parts/Loud.astro': `<h2 {...Astro.props}>LOUD <slot /></h2>`,
  'parts/Link.astro': `<a {...Astro.props}><slot /> ({Astro.props.href}, {Astro.props.title})</a>`,
  'parts/Figure.astro': `<span>Picture of {Astro.props.alt}</span>`,
  'parts/Frame.astro': `<div><p>Above</p><slot /><p>Below</p></div>`,
  'parts/shared.js': `import Loud from './Loud.astro';\nexport const shared = { h2: Loud, em: 'del' };`,
  'parts/teas.json': '["Assam", "Sencha"]',
  'parts/mark.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 90 20" width="90"><text y="15">Drawn</text></svg>',
};

const counterImports = `import React from '../parts/react/Counter';
import Preact from '../parts/preact/Counter.tsx';
import Vue from '../parts/Counter.vue';
import Svelte from '@parts/Counter.svelte';
import Only from '../parts/Only.svelte';`;

function counter(framework: string, directive: string): string {
  const tag = framework[0].toUpperCase() + framework.slice(1);
  const value = { media: '="(min-width: 100px)"', only: `="${framework}"` }[directive] ?? '';
  return `<${tag} name="${framework}-${directive}" client:${directive}${value} />`;
}

const slideOf = (framework: string): string =>
  [`## With ${framework}`, ...directives.map((directive) => counter(framework, directive))].join('\n\n');

/** The documents that must read the same both ways. */
export const compared = {
  islands: `${counterImports}
import Photo from '../parts/react/Photo.jsx';
import dot from '../parts/dot.png';

${frameworks.map(slideOf).join('\n\n')}

## Others

<React name="static" />

<Vue name="narrow" client:media="(max-width: 100px)" />

<Only client:only="svelte"><p slot="fallback">Waiting</p></Only>

<Photo client:only="react" src={dot.src} />`,

  props: `import { Values, Values as Renamed, Group } from '../parts/react/kit.jsx';
import * as Kit from '../parts/react/kit.jsx';
export const shared = { a: 1, b: 'two' };

<Values client:load text="a < b & “c”" quote='say "hi"' number={1.5} yes no={false} none={null} list={[1, 'b']}
  object={{ deep: { er: [1] } }} date={new Date(0)} map={new Map([['k', 1]])} set={new Set([2])} big={10n}
  pattern={/a+/} url={new URL('https://example.org/')} bytes={new Uint8Array([1, 2])} endless={Infinity} />

<Renamed client:load {...shared} title={frontmatter.title} />

<Kit.Values client:idle={{ timeout: 10 }} way="namespace" />

<Group.Values client:visible={{ rootMargin: '9000px' }} way="member" />

<Kit.Group.Values client:only="react" way="both" />`,

  slots: `${counterImports}
import Card from '../parts/Card.astro';
import Holder from '../parts/Holder.astro';
import Repeat from '../parts/Repeat.astro';

${['React', 'Preact', 'Vue', 'Svelte'].map((tag) => `<${tag} name="${tag}" client:load>\n  Some **bold** text.\n\n  <span slot="note">A note</span>\n</${tag}>`).join('\n\n')}

<React name="outer" client:load>
  <Svelte name="inner" client:load />
</React>

A sentence with <Card title="a card" /> in it.

<Card title="Slots" data-run>
  <span slot="top">On top</span>
  <Fragment slot="end">At the end</Fragment>
</Card>

<Card>
  - one
  - two
</Card>

<Holder />

<Repeat>{(number) => <i>Called with {number}</i>}</Repeat>`,

  values: `import { Image, Picture } from 'astro:assets';
import teas from '../parts/teas.json';
import source from '../parts/teas.json?raw';
import dot from '../parts/dot.png';
import Mark from '../parts/mark.svg';
export const price = 2.5;
export function double(number) { return number * 2; }
export const Shout = ({ word, children }) => <strong>{word.toUpperCase()} {children}</strong>;
export const late = await Promise.resolve('awaited');

## Price {price}

{frontmatter.title} by {frontmatter.maker.name}: {double(price)}, {late}, {import.meta.env.BASE_URL}

{encodeURIComponent('a b')} {Math.max(1, 2)} {price > 2 && <em>dear</em>} {source.length}

Side by side: {price} {late}

<ul>{teas.map((tea) => <li class:list={['tea', { green: tea === 'Sencha' }]}>{tea}</li>)}</ul>

<Shout word="hey">you</Shout>

<p style={{ color: 'rgb(1, 2, 3)' }} set:html="<b>Set</b>" />

<Image src={dot} alt="A dot" width={20} /> <Picture src={dot} alt="A picture" formats={['webp']} /> <Mark />

<img src={dot.src} alt="By its address" />`,

  contents: `{getHeadings().map(({ depth, slug, text }) => <p>{depth} {slug} {text}</p>)}\n\n## First part\n\n### Inner\n\nText.`,

  replaced: `import Loud from '../parts/Loud.astro';
import Link from '../parts/Link.astro';
import Figure from '../parts/Figure.astro';
import Card from '../parts/Card.astro';
import Frame from '../parts/Frame.astro';
export const components = { h2: Loud, a: Link, img: Figure, Note: Card, wrapper: Frame, strong: (props) => <u>[{props.children}]</u> };

## Kinds of *tea*

See [the **shop**](https://example.org/?a=1&b=2 "Tom's & Co").

![a dot](../parts/dot.png)

<h2>Written as a tag</h2>

<Note title="Mapped" />`,

  layout: `import { shared } from '../parts/shared.js';
import Frame from '../parts/Frame.astro';
export const components = shared;
export default Frame;

## Shared

Some *struck* and **bold** text, and a rule:

| a | b |
| - | - |
| 1 | 2 |`,
};

const configWith = (integration: string, more: string): string => `import own from '${integration}';
${frameworks.map((name) => `import ${name} from '@astrojs/${name}';`).join('\n')}
export default {
  base: '/base/', ${more}
  integrations: [react({ include: ['**/react/*'] }), preact({ include: ['**/preact/*'] }), vue(), svelte(), own()],
};`;

const plainPage = `---
export function getStaticPaths() {
  const files = Object.entries(import.meta.glob('../../content/*.mdx'));
  return files.map(([path, load]) => ({ params: { name: path.split('/').at(-1).slice(0, -4) }, props: { load } }));
}
const { Content } = await Astro.props.load();
---
<html lang="en"><head><meta charset="utf-8" /></head><body><div class="prose"><Content /></div></body></html>`;

const ownPage = `---
import { getEntry, render } from 'astro:content';
const { Content } = await render(await getEntry('articles', 'slots'));
---
<html lang="en"><head><meta charset="utf-8" /></head><body><div class="prose"><Content /></div></body></html>`;

export async function mdxProject(): Promise<string> {
  const documents = Object.entries(compared).map(([name, body]) => [
    `content/${name}.mdx`,
    `---\ntitle: The ${name}\nmaker: { name: Ada }\n---\n\n${body}\n`,
  ]);
  return projectWith({
    ...components,
    ...Object.fromEntries(documents),
    'parts/dot.png': await picture('#336699', 40, 20),
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@parts/*": ["./parts/*"] } } }',
    'astro.config.mjs': configWith('astro-lectern', ''),
    'plain.config.mjs': configWith('@astrojs/mdx', `srcDir: 'plain', outDir: 'plain-dist',`),
    'src/content.config.ts': `export { collections } from 'astro-lectern/collections';`,
    'src/pages/own.astro': ownPage,
    'plain/pages/[name].astro': plainPage,
  });
}
