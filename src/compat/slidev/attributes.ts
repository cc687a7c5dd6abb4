/** Attributes that are never utilities. */
const plain =
  /^(class(Name)?|style|id|src|href|alt|title|width|height|target|rel|type|name|hidden|start|d|(col|row)[sS]pan)$|^(data|aria|on[a-z]{3}|v-|[:@#])/;

/** Such as `MyBox`, `my-box` and `carbon:add`, or one of Slidev's own in lower case. */
export const isComponentName = (name: string): boolean =>
  /^[A-Z].*[a-z]|[-:]|^(arrow|toc|transform|tweet|youtube|footnotes?)$/.test(name) && !/^(Br|Hr|Img)$/.test(name);

/** The utilities that an attribute may stand for, as in `<img h-40>` and `<div grid="~ cols-2" text="hover:red">`. */
export function utilitiesOf(name: string, value: string): string[] {
  if (plain.test(name)) return [];
  if (!value.trim()) return [name];
  return value
    .trim()
    .split(/\s+/)
    .map((part) => {
      const [, variants = '', own = ''] = /^((?:[\w-]+:)*!?-?)(.*)$/s.exec(part) ?? [];
      return own === '~' ? variants + name : `${variants}${name}-${own}`;
    });
}
