import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';

export interface Decoded {
  /** With `\n` line ends and no byte-order mark. Empty for a binary file. */
  text: string;
  /** The encoding, where the file does not say and is not UTF-8. */
  guess?: string;
  /** Whether the bytes are no text at all. */
  binary?: boolean;
}

const marks: [encoding: string, bytes: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const sampleSize = 8192;

export function decode(bytes: Uint8Array): Decoded {
  const known = marks.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0] ?? wideText(bytes);
  if (known) return { text: tidy(decodeAs(known, bytes)) };
  // Old tools pad a file with zeros or end it with Ctrl-Z.
  const content = bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0 && byte !== 0x1a) + 1);
  if (isBinary(content)) return { text: '', binary: true };
  if (isUtf8(content)) return { text: tidy(decodeAs('utf-8', content)) };
  const damaged = decodeDamagedUtf8(content);
  if (damaged) return { text: tidy(damaged), guess: 'UTF-8 mixed with Windows-1252' };
  const guess = guessCodePage(content);
  return { text: tidy(decodeAs(guess, content)), guess };
}

/** Files that were joined keep a byte-order mark at the start of each part. */
function tidy(text: string): string {
  return text.replace(/\r{1,2}\n|\r/g, '\n').replace(/^\uFEFF+/gm, '');
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  if (!encoding.startsWith('utf-32')) return new TextDecoder(encoding).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return Array.from({ length: bytes.length >> 2 }, (_, index) => {
    const point = view.getUint32(index * 4, encoding === 'utf-32le');
    return String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }).join('');
}

/** UTF-16 without a mark: its spaces and line ends put zeros at every other byte. */
function wideText(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, sampleSize);
  if (bytes.length % 2 || !sample.includes(0)) return undefined;
  const scored = ['utf-16le', 'utf-16be'].map((encoding) => {
    const text = decodeAs(encoding, sample).slice(0, -1);
    const sound = !/[^\P{Cc}\t\n\r\f]|[\uFFFD\p{Co}]/u.test(text);
    return { encoding, share: sound ? text.replace(/[^\n -~]/g, '').length / (text.length || 1) : 0 };
  });
  return scored.sort((a, b) => b.share - a.share).find(({ share }) => share > 0.1 && (share > 0.5 || bytes.length > 40))
    ?.encoding;
}

function isBinary(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, sampleSize);
  let controls = 0;
  for (const byte of sample) if (byte < 9 || (byte > 13 && byte < 27)) controls++;
  // A stray control character in a text is not enough.
  return controls > 2 && controls > sample.length * (isUtf8(bytes) ? 0.1 : 0.01);
}

/** UTF-8 into which another editor has put a few bytes of its own. */
function decodeDamagedUtf8(bytes: Uint8Array): string | undefined {
  let [sound, stray] = [0, 0];
  const text = Buffer.from(bytes)
    .toString('latin1')
    .replace(/[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g, (found) => {
      const piece = Buffer.from(found, 'latin1');
      if (found.length > 1) sound++;
      else stray++;
      return found.length > 1 ? piece.toString() : western.decode(piece);
    });
  return sound >= stray * 2 ? text : undefined;
}

const western = new TextDecoder('windows-1252');

function guessCodePage(bytes: Uint8Array): string {
  // Code and markup would drown the few lines that tell one code page from another.
  const lines = Buffer.from(bytes).toString('latin1').split('\n');
  const telling = lines.filter((line) => /[\x80-\xFF]/.test(line)).join('\n');
  const sample = Buffer.from(telling.slice(0, sampleSize * 4), 'latin1');
  // Latin scripts have an accent here and there; in the others, high bytes come in runs.
  const high = telling.replace(/[^\x80-\xFF]/g, '').length;
  const latin = (telling.match(/[\x80-\xFF]{3,}/g) ?? []).join('').length < high / 3;
  const match = analyse(sample).find(({ name, confidence }) => {
    if (/^(UTF|ASCII|ISO-2022)/.test(name) || !decodes(name, bytes)) return false;
    if (!/^(ISO-8859-[129]|windows-125[0247])$/.test(name)) return !latin;
    return latin && (/-(1|1252)$/.test(name) || (high >= 10 && confidence >= 25));
  });
  return !match || /-(1|1252)$/.test(match.name) ? 'Windows-1252' : match.name.replace('windows', 'Windows');
}

function decodes(encoding: string, bytes: Uint8Array): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
