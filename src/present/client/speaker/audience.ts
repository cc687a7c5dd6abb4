import { lang, t } from '../../../i18n/client.ts';
import { announce, button, h } from '../dom.ts';
import { talk } from '../talk.ts';
import { setPartner } from '../transport.ts';

/** Its address names no slide, so it goes to where the talk is. */
function openAudienceWindow(): void {
  const url = new URL(location.href);
  url.searchParams.delete('speaker');
  url.hash = '';
  const opened = open(url, '_blank', 'popup,width=1280,height=720');
  if (opened) setPartner(opened);
  else announce(document, t('audienceBlocked'));
}

/** Says so while no audience window is listening, and offers to open one. */
export function audienceNotice(): HTMLElement {
  const notice = h('div', { class: 'no-audience', role: 'status', lang });
  const update = (): void => {
    notice.replaceChildren();
    if (talk.audience !== 'gone') return;
    notice.append(h('span', {}, t('noAudience')), button(t('openAudience'), openAudienceWindow));
  };
  talk.subscribe((topic) => {
    if (topic === 'audience') update();
  });
  update();
  return notice;
}
