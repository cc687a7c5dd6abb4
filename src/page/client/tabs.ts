const panelOf = (tab: Element): HTMLElement => document.getElementById(tab.getAttribute('aria-controls')!)!;

function select(chosen: Element): void {
  for (const tab of chosen.parentElement!.querySelectorAll('button')) {
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    panelOf(tab).classList.toggle('selected', tab === chosen);
  }
}

/** A link may lead into a tab that is not showing. */
function revealTarget(): void {
  const target = document.querySelector(':target');
  const panel = target?.closest('[role=tabpanel]:not(.selected)');
  if (!panel) return;
  select(document.getElementById(panel.getAttribute('aria-labelledby')!)!);
  target!.scrollIntoView();
}

export function switchTabs(): void {
  for (const list of document.querySelectorAll<HTMLElement>('.tabs > [role=tablist]')) {
    const tabs = [...list.querySelectorAll('button')];
    for (const [index, tab] of tabs.entries()) {
      tab.addEventListener('click', () => select(tab));
      tab.addEventListener('keydown', (event) => {
        const step = document.dir === 'rtl' ? -1 : 1;
        const wanted = { ArrowRight: index + step, ArrowLeft: index - step, Home: 0, End: -1 }[event.key];
        if (wanted === undefined) return;
        event.preventDefault();
        const next = tabs.at(wanted % tabs.length)!;
        select(next);
        next.focus();
      });
    }
  }
  addEventListener('hashchange', revealTarget);
  addEventListener('load', revealTarget);
}
