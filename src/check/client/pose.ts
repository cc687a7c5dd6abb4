import { settle, showSlide, steps } from './settle.ts';

/** A run of the child elements of a page's body. */
export interface Span {
  from: number;
  to: number;
  /** Whether the page's title and description belong to it. */
  withLead: boolean;
}

let sheet: CSSStyleSheet | undefined;

function restyle(css: string): void {
  if (!sheet) document.adoptedStyleSheets.push((sheet = new CSSStyleSheet()));
  sheet.replaceSync(css);
}

/** Shows a slide for its picture, at a step or else at its last. Resolves to the step that it reached. */
export async function poseSlide(id: string, wanted: number | null): Promise<number> {
  restyle('.reveal > :is(.slide-number, .progress), body > :not(main) { display: none !important }');
  const slide = await showSlide(id);
  let reached = 0;
  if (slide && wanted !== 0) for await (reached of steps(slide)) if (reached === wanted) break;
  // A background is no image element, so nothing else waits for it.
  const background = slide?.dataset.backgroundImage;
  if (background)
    await Object.assign(new Image(), { src: background })
      .decode()
      .catch(() => undefined);
  return reached;
}

/** A page does not use a font that loads late, and two pictures would then differ in every letter. */
function insistOnFonts(): void {
  for (const { cssRules } of [...document.styleSheets].filter((each) => each.href?.startsWith(`${origin}/`)))
    for (const rule of cssRules)
      if (rule instanceof CSSFontFaceRule && rule.style.getPropertyValue('font-display') === 'optional')
        rule.style.setProperty('font-display', 'block');
}

/** Shows one section alone, so that it stands on the same pixels whatever comes before it. Resolves to its place. */
export async function poseSection({
  from,
  to,
  withLead,
}: Span): Promise<Record<'x' | 'y' | 'width' | 'height', number>> {
  const hidden = [
    `.prose > :not(:nth-child(n + ${from + 1}):nth-child(-n + ${to}))`,
    `main > :not(article), article > :not(.prose${withLead ? ', .lead' : ''}), .slide-label, .outline-inline`,
  ];
  restyle(`${hidden.join()} { display: none !important }
    body > :not(:has(main)), body > :has(main) > :not(main) { visibility: hidden !important }
    .prose > :nth-child(${from + 1}) { margin-top: 0 !important; padding-top: 0 !important; border-top: 0 !important }
    .prose > * { content-visibility: visible !important }
    main { padding-block: 32px !important }`);
  for (const details of document.querySelectorAll('.prose details')) details.setAttribute('open', '');
  for (const panel of document.querySelectorAll('.prose [role=tabpanel]')) panel.classList.add('selected');
  insistOnFonts();
  await settle();
  const { left, top, width, height } = document.querySelector('main > article')!.getBoundingClientRect();
  const margin = 24;
  return {
    x: Math.max(0, Math.floor(left + scrollX) - margin),
    y: Math.max(0, Math.floor(top + scrollY) - margin),
    width: Math.ceil(width) + 2 * margin,
    height: Math.min(Math.ceil(height) + 2 * margin, 8000),
  };
}
