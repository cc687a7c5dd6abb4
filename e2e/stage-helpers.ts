import { expect, type Page } from '@playwright/test';

const picture = (colour: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="320" height="180"><rect width="320" height="180" fill="${colour}"/></svg>`;

const talk = `---
kind: deck
theme: light
---

::slide{#start .speaker .toolbar layout=cover}

# Lazy streams

:::speaker
Welcome everyone, and mention the xylophone.
:::

---

## Three steps

[Always here](https://example.com/)

:::steps

- First comes [a link](https://example.com/a)
- Second is xs.map(String::length)
- Third is a café

:::

:::speaker
Take these **slowly**.
:::

---

## Refactor

:::morph

\`\`\`java
Runnable task = new Runnable() {
    public void run() { greet("you"); }
};
\`\`\`

\`\`\`java
Runnable task = () -> greet("you");
\`\`\`

:::

---

::slide{layout=section}

## Part two

---

## Colours

\`\`\`java {2-3|all}
@Override // Says how many
public String count(List<String> all) {
    return "Size " + all.size() * 2;
}
\`\`\`

::::columns
:::column

> [!NOTE]
> One

> [!TIP]
> Two

:::
:::column

> [!WARNING]
> Three

> [!CAUTION]
> Four, with [a link](https://example.com/b)

:::
::::

---

## Drawings

\`\`\`mermaid
graph LR
  Source -->|pulls| Sink
\`\`\`

\`\`\`java
Stream.of("fig", "apple").filter(fruit -> fruit.length() > 3).count()
\`\`\`

\`\`\`trace
Stream<String>  Stream.of("fig", "apple")
Stream<String>  .filter(fruit -> fruit.length() > 3)
long            .count()

source: "fig" -> filter drops
source: "apple" -> filter -> count
result: 1
\`\`\`

---

::slide{#far background=./back.svg layout=image}

## Far away

---

## The end

![A green field](./field.svg)

_Slanted_ text, λ → Привет, $$x^2$$
`;

export const files = {
  'talk.md': talk,
  'back.svg': picture('#102a60'),
  'field.svg': picture('#0a7a30'),
  'rtl.md': '---\nkind: deck\nlang: ar\n---\n\n## واحد\n\n---\n\n## اثنان\n\n---\n\n## ثلاثة\n',
};

/** Waits until the deck has all that it will ever fetch. */
export const settled = (page: Page) => page.locator('html[data-offline=ready]').waitFor({ state: 'attached' });

export async function open(page: Page, url: string) {
  await page.goto(url);
  await settled(page);
}

/** Expects the slide's id and, after its first state, the step: `three-steps/0`. */
export const expectAt = (page: Page, place: string) =>
  expect.poll(() => page.evaluate('decodeURI(window.Reveal?.getSlidePath?.())').catch(String)).toBe(`/${place}`);

export async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

export async function openSpeaker(page: Page) {
  const [speaker] = await Promise.all([page.waitForEvent('popup'), page.keyboard.press('s')]);
  await speaker.getByRole('timer').waitFor();
  return speaker;
}
