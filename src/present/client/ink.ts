// The pen and the laser pointer. Both work in the slide's own coordinates, so every window shows them alike.
import { t } from '../../i18n/client.ts';
import { isStrokeKey, type StrokeKey, strokesOn } from '../protocol/state.ts';
import { button, h } from './dom.ts';
import { height, width } from './environment.ts';
import { here, onMove } from './place.ts';
import { talk } from './talk.ts';

type Tool = 'pen' | 'laser';

const colours = { red: '#e5243b', blue: '#1f7aff', green: '#12a150', yellow: '#f5b400' };
const surfaces = new Map<Document, SVGSVGElement>();
let colour = colours.red;
let strokesMade = 0;

const strokesHere = (): ReturnType<typeof strokesOn> => strokesOn(talk.state, here().id);

function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number>,
): SVGElementTagNameMap[Tag] {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

function draw(): void {
  const strokes = strokesHere();
  const laser = talk.laser?.point;
  for (const surface of surfaces.values())
    surface.replaceChildren(
      ...strokes.map(([, stroke]) => svg('path', { d: stroke.path, stroke: stroke.colour })),
      laser ? svg('circle', { class: 'laser', cx: laser[0], cy: laser[1], r: 9 }) : '',
    );
}

export function undo(): void {
  const last = strokesHere().at(-1);
  if (last) talk.set(last[0], null);
}

export function clear(): void {
  for (const [key] of strokesHere()) talk.set(key, null);
}

function beginStroke(point: string): StrokeKey {
  const key: StrokeKey = `stroke:${talk.id}-${++strokesMade}`;
  const lastOrder = strokesHere().at(-1)?.[1].order ?? 0;
  talk.set(key, { slide: here().id, order: lastOrder + 1, colour, path: `M${point}h0` });
  return key;
}

/** A stroke ends if it is erased, or its slide is left, while the pen is still down. */
function extendStroke(key: StrokeKey, point: string): void {
  const stroke = talk.get(key);
  if (stroke?.slide === here().id) talk.set(key, { ...stroke, path: `${stroke.path}L${point}` });
}

export function hideLaser(): void {
  if (talk.laser?.by === talk.id) talk.point(null);
}

function followPointer(surface: SVGSVGElement, { dataset }: HTMLElement): void {
  let drawing: StrokeKey | undefined;
  const follow = (event: PointerEvent): void => {
    if (!event.isPrimary) return;
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(surface.getScreenCTM()!.inverse());
    const point = `${x.toFixed(1)} ${y.toFixed(1)}`;
    if (dataset.tool === 'laser') talk.point([x, y]);
    else if (event.type === 'pointerdown' && !event.button) {
      surface.setPointerCapture(event.pointerId);
      drawing = beginStroke(point);
    } else if (drawing) extendStroke(drawing, point);
  };
  surface.addEventListener('pointerdown', follow);
  surface.addEventListener('pointermove', follow);
  surface.addEventListener('lostpointercapture', () => (drawing = undefined));
  surface.addEventListener('pointerleave', hideLaser);
}

/** Lays the drawing over a window's current slide. */
export function showInk(doc: Document): void {
  if (!surfaces.size) {
    onMove(draw);
    talk.subscribe((topic) => {
      if (topic === 'laser' || isStrokeKey(topic)) draw();
    });
  }
  if (!surfaces.has(doc)) {
    surfaces.set(
      doc,
      svg('svg', { class: 'slide-ink', viewBox: `0 0 ${(720 * width) / height} 720`, 'aria-hidden': 'true' }),
    );
    followPointer(surfaces.get(doc)!, doc.documentElement);
  }
  const parent = doc.querySelector('.speaker > .now > .screen, body > .stage')!;
  if (surfaces.get(doc)!.parentNode !== parent) parent.append(surfaces.get(doc)!);
  draw();
}

function penControls(): HTMLElement {
  const choose = (value: string): void => {
    colour = value;
    Object.values(colours).forEach((each, index) => (swatches[index]!.ariaPressed = String(each === value)));
  };
  const swatches = Object.entries(colours).map(([name, value]) =>
    button('', () => choose(value), {
      class: 'swatch',
      'aria-label': t(name as keyof typeof colours),
      style: `color:${value}`,
    }),
  );
  choose(colour);
  const controls = h(
    'div',
    { class: 'pen-controls', role: 'group', 'aria-label': t('pen') },
    ...swatches,
    button(t('undo'), undo),
    button(t('clear'), clear),
  );
  // A click leaves the focus where it is, so that Space goes on turning slides.
  controls.addEventListener('mousedown', (event) => event.preventDefault());
  return controls;
}

export function toggleTool(doc: Document, tool: Tool): void {
  const { dataset } = doc.documentElement;
  if (dataset.tool === tool) delete dataset.tool;
  else dataset.tool = tool;
  showInk(doc);
  hideLaser();
  for (const name of ['pen', 'laser'])
    doc
      .querySelector(`nav.toolbar [data-command=${name}]`)
      ?.setAttribute('aria-pressed', String(dataset.tool === name));
  doc.querySelector('.pen-controls')?.remove();
  if (dataset.tool === 'pen') doc.querySelector('nav.toolbar')?.append(penControls());
}
