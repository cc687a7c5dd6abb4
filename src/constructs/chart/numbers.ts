// Reads numbers as people write them in a table: `1,200`, `−3.5 %`, `$40`, `1 234,5 ms`.

export interface Amount {
  value: number;
  /** The currency and the unit, such as `$M`. */
  unit: string;
}

const amountPattern =
  /^[~≈<>≤≥]?\s*(?<sign>[-−–+]?)\s*(?<currency>[A-Z]{0,2}\p{Sc}|)\s*(?<lateSign>[-−]?)(?<digits>[.,]?\d(?:[\d.,'’_ ]*\d)?)\s*(?<unit>[\p{L}\p{Sc}%‰°×][^\d]*|)$/u;
/** Matches whole numbers, in groups of thousands or in the Indian way. */
const wholePattern = /^(\d*|[1-9]\d{0,2}(\D\d{2,3})*\D\d{3})$/;
/** Matches what means a thousand times more in one language than in another, like `1,200`. */
const ambiguousPattern = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** The sign that a language puts before the decimals. */
export function decimalSignOf(lang: string): string {
  try {
    return new Intl.NumberFormat(lang).format(0.5).includes(',') ? ',' : '.';
  } catch {
    return '.';
  }
}

/** The number in a text that has single spaces. `decimalSign` settles only what could be read in two ways. */
export function readAmount(typed: string, decimalSign: string): Amount | undefined {
  const parts = amountPattern.exec(typed)?.groups;
  if (!parts) return undefined;
  const { sign = '', lateSign = '', currency = '', digits = '', unit = '' } = parts;
  const size = readDigits(digits, decimalSign);
  if (size === undefined || !Number.isFinite(size) || (sign && lateSign)) return undefined;
  const isNegative = !['', '+'].includes(sign + lateSign);
  return { value: isNegative ? -size : size, unit: currency + unit };
}

function readDigits(digits: string, decimalSign: string): number | undefined {
  const lastAt = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
  const last = digits.charAt(lastAt);
  let hasDecimals = lastAt >= 0 && digits.indexOf(last) === lastAt;
  if (ambiguousPattern.test(digits)) hasDecimals = last === decimalSign;

  const whole = hasDecimals ? digits.slice(0, lastAt) : digits;
  const decimals = hasDecimals ? digits.slice(lastAt + 1) : '';
  if (!wholePattern.test(whole)) return undefined;
  return Number(`${whole.replace(/\D/g, '')}.${decimals}`);
}
