// The layouts that Slidev has without a theme, with the classes that themes and authors style.

const layout = (classes: string, content = '<slot />', attributes = ''): string =>
  `<div class="slidev-layout ${classes}" ${attributes}>${content}</div>`;
const centred = '<div class="my-auto"><slot /></div>';
const painted = ':style="handleBackground(image, false, backgroundSize)"';
const frame = '<iframe class="w-full h-full" :src="url" :title="url" />';
const column = (name: string, content: string): string =>
  `<div class="col-${name}" :class="props.class">${content}</div>`;
const slot = (name: string): string => `<slot name="${name}" />`;

const beside = layout('default', '<slot />', ':class="props.class"');
const halves = (left: string, right: string): string =>
  `<div class="grid grid-cols-2 auto-rows-fr w-full h-full">${left}${right}</div>`;

/** These give `class` to an inner element. */
const withClassProp: Record<string, string> = {
  'image-left': halves(`<div ${painted} />`, beside),
  'image-right': halves(beside, `<div ${painted} />`),
  'iframe-left': halves(frame, beside),
  'iframe-right': halves(beside, frame),
  'two-cols': layout(
    'two-columns grid grid-cols-2',
    column('left', `<slot />${slot('left')}`) + column('right', slot('right')),
    ':class="layoutClass"',
  ),
  'two-cols-header': layout(
    'two-cols-header',
    `<div class="col-header"><slot /></div>${['left', 'right', 'bottom'].map((name) => column(name, slot(name))).join('')}`,
    ':class="layoutClass"',
  ),
};

const others: Record<string, string> = {
  ...Object.fromEntries(['default', 'cover', 'intro', 'section', 'full'].map((name) => [name, layout(name)])),
  ...Object.fromEntries(['fact', 'quote', 'statement'].map((name) => [name, layout(name, centred)])),
  center: layout('center grid place-content-center', centred),
  end: layout('end grid place-content-center text-center text-xl tracking-widest', '<slot>END</slot>'),
  image: layout('', '<slot />', painted),
  iframe: `<div class="w-full h-full">${frame}</div>`,
  none: '<div><slot /></div>',
};

/** A layout as the text of a `.vue` file. */
export function builtInLayout(name: string): string | undefined {
  if (Object.hasOwn(withClassProp, name))
    return `<script>defineProps({ class: String })</script><template>${withClassProp[name]}</template>`;
  return Object.hasOwn(others, name) ? `<template>${others[name]}</template>` : undefined;
}
