// Checks each message that arrives. What passes holds only the fields that are listed here.
import type { RawData } from 'ws';
import { z } from 'zod';
import type { State } from '../present/protocol/state.ts';
import { commandNames, type FromRemote, type FromWindow, type Vote } from './messages.ts';

const mark = z.string().regex(/^[0-9a-f]{8}$/);
const voter = z.string().regex(/^[0-9a-f]{24}$/);
const round = z.number().int().nonnegative();
const coordinate = z.number().min(-10_000).max(10_000);
const laser = z.object({ type: z.literal('laser'), point: z.tuple([coordinate, coordinate]).nullable() });

export const fromAudience: z.ZodType<Vote> = z.object({
  type: z.literal('vote'),
  voter,
  round,
  quiz: mark,
  option: mark,
});

export const fromRemote: z.ZodType<FromRemote> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('command'), name: z.enum(commandNames) }),
  laser,
]);

/** A window has the key, so the values of its entries are trusted, as they are between windows. */
const entries = z.record(
  z.string(),
  z.object({ value: z.unknown(), at: z.number(), by: z.string() }),
) as z.ZodType<State>;

export const fromWindow: z.ZodType<FromWindow> = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('stage'),
    claim: z.object({ presenting: z.boolean(), usedAt: z.number() }),
    phases: z.record(z.string(), z.enum(['closed', 'open', 'bars', 'answer'])),
    entries,
    votes: z
      .object({ round, ballots: z.record(mark, z.record(voter, mark)) })
      .optional()
      .catch({ round: 0, ballots: {} }),
  }),
  z.object({ type: z.literal('clear-votes') }),
  laser,
]);

/** The message, if it is JSON of that shape. */
export function readMessage<Message>(shape: z.ZodType<Message>, data: RawData): Message | undefined {
  try {
    return shape.parse(JSON.parse((data as Buffer).toString()));
  } catch {
    return undefined;
  }
}
