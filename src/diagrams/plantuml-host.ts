// The little of a browser that PlantUML's engine uses: it builds an SVG element by element, and measures text.
import { escapeAttribute } from '../model/escape.ts';
import { widthOf } from './text-widths.ts';

function measure(text: string, size: number, font: string): { width: number; ascent: number; descent: number } {
  const isCode = /mono|courier/i.test(font);
  const width = isCode ? 0.6 * [...text].length : widthOf(text, font.includes('bold'));
  return { width: width * size, ascent: 0.95 * size, descent: 0.24 * size };
}

class SvgNode {
  readonly tagName: string;
  textContent = '';
  readonly style = {};
  readonly ownerDocument = { createProcessingInstruction: () => '' };
  private readonly attributes = new Map<string, string>();
  private readonly children: (SvgNode | string)[] = [];

  constructor(tagName: string) {
    this.tagName = tagName;
  }

  setAttribute(name: string, value: unknown): void {
    this.attributes.set(name, String(value));
  }

  appendChild(child: SvgNode | string): void {
    this.children.push(child);
  }

  getBBox(): { x: number; y: number; width: number; height: number } {
    const size = Number(this.attributes.get('font-size'));
    const { width, ascent, descent } = measure(this.textContent, size, this.attributes.get('font-family') ?? '');
    return { x: 0, y: -ascent, width, height: ascent + descent };
  }

  toString(): string {
    const attributes = [...this.attributes].map(([name, value]) => ` ${name}="${escapeAttribute(value)}"`);
    const content = escapeAttribute(this.textContent) + this.children.join('');
    return `<${this.tagName}${attributes.join('')}>${content}</${this.tagName}>`;
  }
}

class TextRuler {
  font = '';

  measureText(text: string): Partial<TextMetrics> {
    const size = Number(/([\d.]+)px/.exec(this.font)?.[1]);
    const { width, ascent, descent } = measure(text, size, this.font);
    return {
      width,
      actualBoundingBoxAscent: ascent,
      actualBoundingBoxDescent: descent,
      fontBoundingBoxAscent: ascent,
      fontBoundingBoxDescent: descent,
    };
  }
}

const ignore = (): void => undefined;

/** Sets the globals of this thread. Other libraries would take it for a browser, so it must draw nothing else. */
export function hostPlantUml(extras: Record<string, unknown>): void {
  Object.assign(globalThis, extras, {
    window: globalThis,
    document: {
      body: { appendChild: ignore, removeChild: ignore },
      getElementById: ignore,
      createElementNS: (_: string, name: string) => new SvgNode(name),
      createElement: () => ({ getContext: () => new TextRuler() }),
      importNode: (node: SvgNode) => node,
    },
    XMLSerializer: class {
      serializeToString = String;
    },
    // The engine parses only the SVG of an icon, to put it into the drawing as it is.
    DOMParser: class {
      parseFromString = (svg: string): unknown => ({ documentElement: { tagName: 'svg', toString: () => svg } });
    },
  });
  // The engine tells of each step.
  Object.assign(console, { log: ignore, info: ignore, warn: ignore, error: ignore });
}
