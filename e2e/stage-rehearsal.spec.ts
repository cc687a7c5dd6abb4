import { violations, wcag } from './axe.ts';
import { serveSite } from './helpers.ts';
import { expect, test } from './shared-page.ts';
import { expectAt, open, openSpeaker, press } from './stage-helpers.ts';

const slides = ['# Bees', '## Hives', '::slide{time=4m}\n\n## Demo\n\nText', '## Honey\n\nText'];
const talk = `---\nkind: deck\nduration: 10m\n---\n\n${slides.join('\n\n---\n\n')}\n`;

test('a rehearsal is recorded through reloads, is shown beside the plan, and paces the next run', async ({
  page,
  context,
}) => {
  const site = await serveSite({ 'talk.md': talk });
  let now = new Date(2026, 0, 1, 10, 0).getTime();
  const wait = (seconds: number) => context.clock.setFixedTime((now += 1000 * seconds));
  try {
    await wait(0);
    const loaded: string[] = [];
    page.on('request', (request) => loaded.push(request.url()));
    await open(page, `${site.url}talk/present/`);
    const speaker = await openSpeaker(page);
    const time = speaker.getByRole('region', { name: 'Time', exact: true });
    const click = (name: string) => speaker.getByRole('button', { name, exact: true }).click();
    const turn = async (key: string, slide: string) => {
      await press(speaker, key);
      await expectAt(page, slide);
    };
    const rows = speaker.getByRole('dialog', { name: 'Rehearsal' }).getByRole('row');

    await expect(time).toContainText('This slide: 0:00 of 2:00');
    await wait(20);
    await turn('PageDown', 'hives');
    await wait(60);
    await expect(time).toContainText(/0:40 ahead.*This slide: 1:00 of 2:00/);
    await turn('PageUp', 'bees');
    await wait(10);
    await click('Pause');
    await wait(600);
    await click('Resume');
    await turn('PageDown', 'hives');
    await turn('PageDown', 'demo');
    await wait(290);
    await speaker.reload();
    await page.reload();
    await expectAt(page, 'demo');
    await expect(time).toContainText('This slide: 4:50 of 4:00');
    // The clock stands still, and the next move has to be later than what the windows did as they loaded.
    await wait(10);
    await expect(time).toContainText('This slide: 5:00 of 4:00');
    await turn('PageDown', 'honey');
    await wait(90);
    await click('Pause');

    await press(speaker, 'e');
    await expect(rows).toHaveText([
      'SlidesPlannedTakenDifference',
      '1 Bees2:000:30−1:30',
      'Hives8:007:30−0:30',
      '2 Hives2:001:00−1:00',
      '3 Demo4:005:00+1:00',
      '4 Honey2:001:30−0:30',
      'Whole talk10:008:00−2:00',
    ]);
    expect(await violations(speaker, { only: wcag })).toEqual([]);
    await press(speaker, 'e');
    await turn('Home', 'bees');
    await click('Reset');
    await click('Resume');
    await expect(time).toContainText('This slide: 0:00 of 1:00');
    await wait(100);
    await expect(time).toContainText('0:40 behind');

    // That was a false start.
    await click('Reset');
    await click('Rehearsal');
    await expect(rows.last()).toHaveText('Whole talk10:008:00−2:00');
    await click('Forget times');
    await expect(time).toContainText('This slide: 0:00 of 2:00');
    await click('Undo');
    await expect(time).toContainText('This slide: 0:00 of 1:00');
    await click('Forget times');
    await speaker.reload();
    await expect(time).toContainText('This slide: 0:00 of 2:00');
    await press(speaker, '?');
    await expect(speaker.getByRole('row', { name: 'Rehearsal E' })).toBeVisible();

    expect(loaded.filter((url) => url.includes('rehearsal'))).toEqual([]);
    expect(await page.content()).not.toContain('Rehearsal');
  } finally {
    site.stop();
  }
});
