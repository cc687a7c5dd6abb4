/** Shows the one line that says how to get Run. LiveHint.astro has written it at the end of the page. */
export function showHint(text?: string): void {
  const hint = document.querySelector<HTMLElement>('.live-hint');
  if (!hint) return;
  if (text) hint.textContent = text;
  hint.hidden = false;
  // Few readers of a published site have its sources, so only on the author's machine does the line move up.
  if (/^(127\.|localhost)/.test(location.host))
    document.querySelector('.prose .listing[data-live]:not(details *)')?.append(hint);
}
