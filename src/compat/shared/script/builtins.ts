// The functions of JavaScript and Node that a script may use. None of them reaches outside the values that it is given.
import { posix } from 'node:path';
import {
  bounded,
  CannotFollow,
  type Data,
  isData,
  isPrimitive,
  largest,
  newData,
  Unknown,
  unreadPart,
} from '../../../parse/javascript/values.ts';
import { sum } from '../../../model/sum.ts';
import { Closure } from './values.ts';

const words = (text: string): Set<string> => new Set(text.split(' '));

const textMethods = words(
  'at charAt concat endsWith includes indexOf localeCompare replace replaceAll slice split startsWith substring toLowerCase toString toUpperCase trim',
);
const numberMethods = words('toFixed toString');
const listMethods = words('at pop push reverse shift slice splice toReversed unshift');
/** These change their list. */
export const changingMethods = words('copyWithin fill pop push reverse shift sort splice unshift');
/** These look at the items, so each has to be known. */
const plainListMethods = words('includes indexOf join sort toSorted');
const callbackMethods = words('every filter find findIndex flatMap forEach map reduce some sort toSorted');
/** These ask only for a new value from their callback, which may be unknown. */
const mappingMethods = words('flatMap forEach map reduce');

/** Calls JavaScript's own method. */
function invoke(receiver: unknown[] | string | number, name: string, args: unknown[]): unknown {
  const method = Reflect.get(Object(receiver) as object, name) as (...given: unknown[]) => unknown;
  return bounded(method.apply(receiver, args));
}

/** Calls a method of a text, a number or a list. */
export function callMethod(receiver: unknown[] | string | number, name: string, args: unknown[]): unknown {
  if (Array.isArray(receiver)) return callListMethod(receiver, name, args);
  const allowed = typeof receiver === 'string' ? textMethods : numberMethods;
  if (!allowed.has(name) || !args.every(isPrimitive)) throw new CannotFollow();
  return invoke(receiver, name, args);
}

function callListMethod(receiver: unknown[], name: string, args: unknown[]): unknown {
  const [callback, ...others] = args;
  if (callback instanceof Closure && callbackMethods.has(name)) {
    const call = (...given: unknown[]): unknown => {
      const result = callback.call(given);
      if (result instanceof Unknown && !mappingMethods.has(name)) throw new CannotFollow();
      return result;
    };
    return invoke(receiver, name, [call, ...others]);
  }
  if (name === 'filter' && callback instanceof Unknown && callback.code === 'Boolean') return receiver.filter(Boolean);
  if (plainListMethods.has(name) && receiver.every(isPrimitive) && args.every(isPrimitive))
    return invoke(receiver, name, args);
  if (name === 'flat') return flatten(receiver, Math.min(Number(callback ?? 1), 3));
  if (name === 'concat') return flatten([receiver, ...args], 1);
  if (!listMethods.has(name)) throw new CannotFollow();
  const result = invoke(receiver, name, args);
  bounded(receiver);
  return result;
}

/** As `flat`, but refuses a result that is too long before it is made. */
function flatten(list: unknown[], depth: number): unknown[] {
  if (!(depth >= 1)) return list.slice();
  const lengths = list.map((item) => (Array.isArray(item) ? item.length : 1));
  if (sum(lengths) > largest) throw new CannotFollow();
  return flatten(list.flat(), depth - 1);
}

/** An object of which every key is known. */
function whole(value: unknown): Data {
  if (!isData(value) || value[unreadPart]) throw new CannotFollow();
  return value;
}

function texts(args: unknown[]): string[] {
  if (!args.every((each) => typeof each === 'string')) throw new CannotFollow();
  return args.map((each) => each.replaceAll('\\', '/'));
}

function entryOf(value: unknown): [string, unknown] {
  if (!Array.isArray(value) || typeof value[0] !== 'string') throw new CannotFollow();
  return [value[0], value[1]];
}

const joinPaths = (args: unknown[]): string => posix.join(...texts(args));

/** By their origins, joined with dots. A path stays relative if its parts are, as the tool's root is not known here. */
export const functions = new Map<string, (args: unknown[]) => unknown>([
  ['Object.keys', ([value]) => Object.keys(whole(value))],
  ['Object.values', ([value]) => Object.values(whole(value))],
  ['Object.entries', ([value]) => Object.entries(whole(value))],
  ['Object.fromEntries', ([value]) => newData([value].flat().map(entryOf))],
  [
    'Object.assign',
    ([target, ...others]) =>
      Object.assign(whole(target), newData(others.flatMap((each) => Object.entries(whole(each))))),
  ],
  ['Object.freeze', ([value]) => value],
  ['Array.isArray', ([value]) => (value instanceof Unknown ? value : Array.isArray(value))],
  ['String', ([value]) => (isPrimitive(value) ? String(value) : whole(undefined))],
  ['require.resolve', (args) => texts(args)[0]],
  ['path.join', joinPaths],
  ['path.resolve', joinPaths],
  ['path.dirname', (args) => posix.dirname(texts(args)[0] ?? '')],
]);
