import { expect, test } from 'vitest';
import { decode } from './decode.ts';

const text = '# Café “λ” 😀\n\nSecond line\n';
const utf16 = (value) => Buffer.from(value, 'utf16le');
const utf32 = (value) => Buffer.from(new Uint32Array([...value].map((each) => each.codePointAt(0))).buffer);

/** Encodes by looking each character up in the decoder's own table. */
function encode(value, encoding) {
  const [decoder, table] = [new TextDecoder(encoding), new Map()];
  for (let a = 0x81; a < 256; a++)
    for (let b = 0x40; b < 256; b++) table.set(decoder.decode(Uint8Array.of(a, b)), [a, b]);
  for (let a = 0; a < 256; a++) table.set(decoder.decode(Uint8Array.of(a)), [a]);
  return Buffer.from([...value].flatMap((each) => table.get(each)));
}

test.each([
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
  ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
  ['CRLF converted twice', Buffer.from(text.replaceAll('\n', '\r\r\n'))],
  ['UTF-16 LE', utf16(`\uFEFF${text}`)],
  ['UTF-16 BE', utf16(`\uFEFF${text}`).swap16()],
  ['UTF-16 LE without a mark', utf16(text)],
  ['UTF-16 BE without a mark', utf16(text).swap16()],
  ['UTF-32', utf32(`\uFEFF${text}`)],
  ['a Ctrl-Z at the end', Buffer.from(`${text}\x1a`)],
])('%s reads like the clean file', (_, bytes) => expect(decode(bytes)).toEqual({ text }));

test.each([
  ['Windows-1252', 'café'],
  ['Windows-1252', '# Größe\n\n“Naïve” – it costs 5 €, señor.'],
  ['Windows-1250', 'Příliš žluťoučký kůň úpěl ďábelské ódy, a proto se na něj přišli podívat všichni sousedé.'],
  ['Windows-1251', '# Потоки\n\nПоток не хранит данные, а передаёт их от источника через цепочку операций.'],
  ['Shift_JIS', '# ストリーム\n\nストリームはデータを保持せず、必要になるまで計算を行いません。'],
  ['GB18030', '# 流\n\n流不存储数据，而是在需要的时候才进行计算，这是一个重要的特性。'],
  ['EUC-KR', '# 스트림\n\n스트림은 데이터를 저장하지 않고 필요할 때에만 계산을 합니다.'],
])('%s is guessed and named: %s', (guess, value) =>
  expect(decode(encode(value, guess))).toEqual({ text: value, guess }),
);

test('one stray byte does not spoil the UTF-8 around it', () => {
  expect(decode(Buffer.concat([Buffer.from('λ → caf'), Buffer.of(0xe9)])).text).toBe('λ → café');
});

test('an image is binary, and a text with a stray zero is not', () => {
  expect(decode(Buffer.from('89504e470d0a1a0a0000000d49484452000000010000000108', 'hex')).binary).toBe(true);
  expect(decode(Buffer.from('one\0two!'))).toEqual({ text: 'one\0two!' });
});
