// A theme that sets only `--paper` gets panels and rules of the same hue, rather than the default greys.
import type { Root } from 'postcss';

/** In a layer, so that any value of the author's wins. The limits on lightness serve a slide of the opposite tone. */
const surfaces = `@layer look { @supports (color: oklch(from light-dark(red, red) l c h)) { :scope {
  --panel: light-dark(
    oklch(from var(--paper) max(l - 0.03, 0.93) min(c * 1.5, 0.03) h),
    oklch(from var(--paper) min(l + 0.05, 0.33) c h)
  );
  --raised: light-dark(#fff, oklch(from var(--paper) min(l + 0.07, 0.35) c h));
  --rule: light-dark(
    oklch(from var(--paper) max(l - 0.09, 0.85) min(c * 2, 0.03) h),
    oklch(from var(--paper) min(l + 0.14, 0.45) c h)
  );
} } }`;

export function addSurfaces(theme: Root): void {
  let setsPaper = false;
  theme.walkDecls('--paper', () => {
    setsPaper = true;
  });
  if (setsPaper) theme.append(surfaces);
}
