import { isRecord } from '../../input/values.ts';

/** The formats that are slides. A format of an extension ends in one of them: `clean-revealjs`. */
const slideFormat = /(^|-)(revealjs|beamer|pptx)$/;

/** The options of the first format in some settings that is slides, if there is one. */
export function slideOptions({ format }: Record<string, unknown>): Record<string, unknown> | undefined {
  const formats = isRecord(format)
    ? Object.entries(format)
    : [format].flat().map((name) => [String(name), {}] as const);
  const found = formats.find(([name]) => slideFormat.test(name));
  if (!found) return undefined;
  return isRecord(found[1]) ? found[1] : {};
}
