import { decode } from '../input/decode.ts';

/** A file as a string with one character for each code unit, so that all that is not edited is written back as it was. */
export interface RawFile {
  units: string;
  toUnits: (text: string) => string;
  toBytes: (units: string) => Buffer;
}

/** Opens a Markdown file that has a fence in it. */
export function readRaw(bytes: Buffer): RawFile {
  const wide = [4, 2].flatMap((size) => [wideCodec(size, 'LE'), wideCodec(size, 'BE')]);
  for (const { size, read, write } of wide) {
    const whole = bytes.length - (bytes.length % size);
    const units = bytes.includes(0) ? read(bytes.subarray(0, whole)) : '';
    // With the wrong unit or byte order, no fence would be legible.
    if (/```|~~~/.test(units))
      return { units, toUnits: (text) => text, toBytes: (text) => Buffer.concat([write(text), bytes.subarray(whole)]) };
  }
  const { guess = 'UTF-8' } = decode(bytes);
  return {
    units: bytes.toString('latin1'),
    toUnits: guess.startsWith('UTF-8') ? (text) => Buffer.from(text).toString('latin1') : legacyEncoder(guess),
    toBytes: (units) => Buffer.from(units, 'latin1'),
  };
}

/** UTF-16 or UTF-32. */
function wideCodec(size: number, order: 'LE' | 'BE') {
  return {
    size,
    read: (bytes: Buffer): string =>
      Array.from({ length: bytes.length / size }, (_, index) => bytes[`readUInt${order}`](index * size, size))
        .map((unit) => String.fromCodePoint(unit > 0x10ffff ? 0xfffd : unit))
        .join(''),
    write: (text: string): Buffer => {
      const units = size === 2 ? text.split('') : [...text];
      const bytes = Buffer.alloc(units.length * size);
      units.forEach((unit, index) => bytes[`writeUInt${order}`](unit.codePointAt(0)!, index * size, size));
      return bytes;
    },
  };
}

/** Node can only decode legacy encodings, so the table for the way back is made by decoding each one or two bytes. */
function legacyEncoder(encoding: string): (text: string) => string {
  const decoder = new TextDecoder(encoding);
  const table = new Map<string, string>();
  for (let code = 0xffff; code >= 0x80; code = code === 0x8100 ? 0xff : code - 1) {
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    table.set(decoder.decode(Uint8Array.from(bytes)), String.fromCharCode(...bytes));
  }
  table.delete('\uFFFD');
  return (text) =>
    text.replace(/\P{ASCII}/gu, (character) => {
      if (table.has(character)) return table.get(character)!;
      throw new Error(`${encoding} has no "${character}". Save the file as UTF-8`);
    });
}
