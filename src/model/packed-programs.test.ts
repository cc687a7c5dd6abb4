import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packPrograms, unpackProgram } from './packed-programs.ts';

test('each program unpacks to its own text', () => {
  const line = fc.constantFrom('', '}', 'a'.repeat(90), 'b'.repeat(150), 'c'.repeat(210));
  const program = fc.array(line, { maxLength: 12 }).map((lines) => lines.join('\n'));
  const programs = fc.dictionary(fc.nat(20).map(String), program);
  const roundTrip = fc.property(programs, (texts) => {
    const packed = JSON.parse(JSON.stringify(packPrograms(texts)));
    for (const [key, text] of Object.entries(texts)) expect(unpackProgram(packed, key)).toBe(text);
  });
  fc.assert(roundTrip, { seed: 1 });
});
