// The pen and the laser pointer. Both work in the slide's own coordinates, so every window shows them alike.
import { t } from '../../i18n/client.ts';
import { button, h } from './dom.ts';
import { height, recall, remember, width } from './environment.ts';
import type { InkChange, Point, Stroke } from './ink-change.ts';
import { send } from './peer.ts';
import { here, onMove } from './place.ts';

type Tool = 'pen' | 'laser';

const colours = { red: '#e5243b', blue: '#1f7aff', green: '#12a150', yellow: '#f5b400' };
const key = `ink:${location.pathname}`;
const surfaces = new Map<Document, SVGSVGElement>();
/** The strokes on each slide, by its id. */
const drawings = new Map(recall<[string, Stroke[]][]>('sessionStorage', key));
let colour = colours.red;
let laser: Point | undefined;

const strokesHere = (): Stroke[] => drawings.get(here().id) ?? [];

function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number>,
): SVGElementTagNameMap[Tag] {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

function draw(): void {
  for (const surface of surfaces.values())
    surface.replaceChildren(
      ...strokesHere().map((stroke) => svg('path', { d: stroke.path, stroke: stroke.colour })),
      laser ? svg('circle', { class: 'laser', cx: laser[0], cy: laser[1], r: 9 }) : '',
    );
}

/** Shows a change, whichever window made it. */
export function apply(change: InkChange): void {
  if ('laser' in change) laser = change.laser;
  else drawings.set(change.id, change.strokes);
  showInk(document);
}

function make(change: InkChange): void {
  apply(change);
  send({ ink: change });
}

const setStrokes = (strokes: Stroke[]): void => make({ id: here().id, strokes });
export const undo = (): void => setStrokes(strokesHere().slice(0, -1));
export const clear = (): void => setStrokes([]);

function followPointer(surface: SVGSVGElement, { dataset }: HTMLElement): void {
  let drawingOn: string | undefined;
  const follow = (event: PointerEvent): void => {
    if (!event.isPrimary) return;
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(surface.getScreenCTM()!.inverse());
    const point = `${x.toFixed(1)} ${y.toFixed(1)}`;
    const strokes = strokesHere();
    const last = strokes.at(-1);
    if (dataset.tool === 'laser') make({ laser: [x, y] });
    else if (event.type === 'pointerdown' && !event.button) {
      drawingOn = here().id;
      surface.setPointerCapture(event.pointerId);
      setStrokes([...strokes, { colour, path: `M${point}h0` }]);
    } else if (last && drawingOn === here().id)
      setStrokes(strokes.with(-1, { ...last, path: `${last.path}L${point}` }));
  };
  surface.addEventListener('pointerdown', follow);
  surface.addEventListener('pointermove', follow);
  surface.addEventListener('lostpointercapture', () => (drawingOn = undefined));
  surface.addEventListener('pointerleave', () => laser && make({ laser: undefined }));
}

/** For a reload, and for a new window, which starts with a copy of this one's storage. */
export const storeInk = (): void => remember('sessionStorage', key, drawings.size ? [...drawings] : undefined);

/** Lays the drawing over a window's current slide. */
export function showInk(doc: Document): void {
  if (!surfaces.size) {
    onMove(draw);
    addEventListener('pagehide', storeInk);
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
  make({ laser: undefined });
  for (const name of ['pen', 'laser'])
    doc
      .querySelector(`nav.toolbar [data-command=${name}]`)
      ?.setAttribute('aria-pressed', String(dataset.tool === name));
  doc.querySelector('.pen-controls')?.remove();
  if (dataset.tool === 'pen') doc.querySelector('nav.toolbar')?.append(penControls());
}
