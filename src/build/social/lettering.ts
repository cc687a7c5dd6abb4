// Sets text as pixels with sharp's Pango, in Lectern's fonts, and in the system's for the scripts that those lack.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp, { type CreateText } from 'sharp';
import { packageFile } from '../../installation.ts';
import { escapeText } from '../../model/escape.ts';

export interface Pixels {
  input: Buffer;
  raw: { width: number; height: number; channels: 4 };
}

export interface Style {
  /** As Pango describes one: `Inter 34px`. */
  font: string;
  colour: string;
  /** Where lines wrap. */
  width: number;
}

async function render(text: CreateText): Promise<Pixels> {
  const { data, info } = await sharp({ text: { ...text, rgba: true } })
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { input: data, raw: { width: info.width, height: info.height, channels: 4 } };
}

/** sharp takes one font file with each text, and remembers it. */
async function loadFonts(): Promise<void> {
  const folder = packageFile('lib/picture-fonts');
  for (const name of readdirSync(folder)) await render({ text: 'a', fontfile: join(folder, name) });
}

let loaded: Promise<void> | undefined;

export async function setText(text: string, { font, colour, width }: Style): Promise<Pixels> {
  await (loaded ??= loadFonts());
  const markup = `<span foreground="${colour}" line_height="0.86">${escapeText(text)}</span>`;
  return render({ text: markup, font, width, wrap: 'word-char' });
}

/** A character that no font has is drawn as a box, and so looks the same whether or not Pango may try other fonts. */
async function isInSomeFont(character: string): Promise<boolean> {
  await (loaded ??= loadFonts());
  const [alone, withOthers] = await Promise.all(
    [false, true].map((fallback) =>
      render({ text: `<span fallback="${fallback}">${character}</span>`, font: 'Inter' }),
    ),
  );
  return !alone!.input.equals(withOthers!.input);
}

const lettersOfOtherScripts = /(?![\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}])\p{L}/gu;

/** By blocks of 128 code points, since a font that has a script's letter has its neighbours too. */
const verdicts = new Map<number, Promise<boolean>>();

export async function canSet(text: string): Promise<boolean> {
  for (const letter of text.match(lettersOfOtherScripts) ?? []) {
    const block = letter.codePointAt(0)! >> 7;
    if (!verdicts.has(block)) verdicts.set(block, isInSomeFont(letter));
    if (!(await verdicts.get(block))) return false;
  }
  return true;
}
