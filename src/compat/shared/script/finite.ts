// A config can make a list that holds itself, or one that doubles at each level. Readers need a tree of a sane size.
import { isData, newData, Unknown } from '../../../parse/javascript/values.ts';

/** docs/limits.md states both. */
const deepest = 100;
const mostValues = 500_000;

/** For a list or an object, the code that last put something into it. */
const lastChanges = new WeakMap<object, Unknown>();

/** Remembers the code that changes a list or an object, since that may close a circle. */
export function noteChange(holder: object, code: Unknown): void {
  lastChanges.set(holder, code);
}

/**
 * A copy in which each part that leads back to itself is `Unknown`, at the code that closed the circle if that is known.
 * A value that is too deep or too large even then is replaced by `whole`.
 */
export function finite(value: unknown, whole: Unknown): unknown {
  const ancestors: object[] = [];
  let valuesLeft = mostValues;

  const closerOf = (repeated: object): Unknown => {
    const circle = ancestors.slice(ancestors.indexOf(repeated));
    const changes = circle.flatMap((holder) => lastChanges.get(holder) ?? []);
    return changes.at(-1) ?? whole;
  };

  const copy = (part: unknown): unknown => {
    valuesLeft -= 1;
    if (typeof part !== 'object' || part === null) return part;
    if (ancestors.includes(part)) return closerOf(part);
    if (ancestors.length > deepest) valuesLeft = -1;
    if (valuesLeft < 0) return whole;
    ancestors.push(part);
    const copied = copyInside(part);
    ancestors.pop();
    return copied;
  };

  const copyInside = (holder: object): unknown => {
    if (Array.isArray(holder)) return holder.map(copy);
    if (holder instanceof Unknown && holder.call) {
      const call = { callee: holder.call.callee, args: holder.call.args.map(copy) };
      return Object.assign(new Unknown(holder.location, holder.code), holder, { call });
    }
    if (!isData(holder)) return holder;
    // The spread that could not be read is kept under a symbol, which `Object.entries` leaves out.
    const data = Object.assign(newData(), holder);
    for (const [key, each] of Object.entries(holder)) data[key] = copy(each);
    return data;
  };

  const copied = copy(value);
  return valuesLeft < 0 ? whole : copied;
}
