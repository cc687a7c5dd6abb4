export type Picture = HTMLImageElement | SVGSVGElement;

/** In pixels: the size to which a diagram's smallest label grows. */
const labelSize = 14;
/** In pixels: the width at which a screenshot can be read, though a phone must scroll. */
const readableWidth = 800;
/** In pixels: the room that enlarge.css leaves around the picture. */
const padding = { across: 32, down: 112 };

/** How wide a picture is when enlarged: it fills the window, or more if it could not be read otherwise. */
export function enlargedWidth(picture: Picture): number {
  const shown = picture.getBoundingClientRect();
  const widthAtFullHeight = ((innerHeight - padding.down) * shown.width) / shown.height;
  const windowWidth = document.documentElement.getBoundingClientRect().width;
  const filling = Math.min(windowWidth - padding.across, widthAtFullHeight);
  if (picture instanceof HTMLImageElement) {
    const ownWidth = Math.max(picture.naturalWidth, Number(picture.getAttribute('width')) || 0);
    return Math.min(ownWidth, Math.max(filling, readableWidth));
  }
  const readable = (shown.width * labelSize) / smallestLabel(picture);
  return Math.max(readable, Math.min(filling, 2 * readable));
}

/** The size on the screen of a drawing's smallest text. */
function smallestLabel(drawing: SVGSVGElement): number {
  const sizes = [...drawing.querySelectorAll('text')].map((text) => {
    const { a = 0, b = 0 } = text.getScreenCTM() ?? {};
    return Number.parseFloat(getComputedStyle(text).fontSize) * Math.hypot(a, b);
  });
  const visible = sizes.filter((size) => size >= 1);
  return visible.length > 0 ? Math.min(...visible) : labelSize;
}
