// The names that a Vue component's script gives to its template.
import { isRecord } from '../../../input/values.ts';
import { evaluate, NeedsVue, type Scope } from './expressions.ts';

export type Props = Record<string, unknown>;

/** The style that Slidev's layouts make of a colour or a picture. A `dim` picture lies under a dark veil. */
function handleBackground(background: unknown, dim?: unknown, backgroundSize: unknown = 'cover'): Props {
  if (typeof background !== 'string' || !background) return {};
  if (/^(#|rgb)/.test(background)) return { background };
  const veil = dim ? 'linear-gradient(#0005, #0008), ' : '';
  const backgroundImage = `${veil}url("${background.replaceAll('"', '%22')}")`;
  return {
    color: 'white',
    backgroundImage,
    backgroundRepeat: 'no-repeat',
    backgroundPosition: 'center',
    backgroundSize,
  };
}

const same = (value: unknown): unknown => value;
const functions: Props = {
  computed: same,
  ref: same,
  unref: same,
  resolveAssetUrl: same,
  handleBackground,
  Number,
  String,
  Boolean,
};

/** A cast, or a prop's validator on a line of its own. */
const noValue = / as (PropType<.*>|\(\) => [\w[\]]+)|^\s*validator: .*,$/gm;

/** The defaults in `defineProps({ a: { default: 1 } })` and in `withDefaults(defineProps<…>(), { a: 1 })`. */
function defaultsIn(script: string): Props {
  const [declared, typed] = [/defineProps\(\s*(?=\{)/.exec(script), /withDefaults\([^]*?>\(\),\s*(?=\{)/.exec(script)];
  const match = typed ?? declared;
  const plain = script.replace(noValue, (found) => ' '.repeat(found.length));
  const found = match && evaluate(plain, () => undefined, match.index + match[0].length);
  if (!isRecord(found)) return {};
  if (typed) return found;
  return Object.fromEntries(
    Object.entries(found).map(([name, prop]) => [name, isRecord(prop) ? prop.default : undefined]),
  );
}

/** The scope of a template. A constant of the script is worked out when it is first asked for. */
export function scopeOf(script: string, given: Props, globals: Props): Scope {
  const props = { ...defaultsIn(script), ...given };
  const known: Props = { ...functions, ...globals, props, $props: props, $attrs: {} };
  const scope: Scope = (name) => {
    if (Object.hasOwn(known, name)) return known[name];
    const word = name.replaceAll('$', '\\$');
    const constant = new RegExp(`\\b(?:const|let) ${word}(?::[^=\\n]*)?\\s*=`).exec(script);
    if (constant) return (known[name] = evaluate(script, scope, constant.index + constant[0].length));
    // Such as `const { currentPage } = useNav()`.
    if (isRecord(globals.$nav) && Object.hasOwn(globals.$nav, name) && script.includes('useNav'))
      return globals.$nav[name];
    if (new RegExp(`\\b(import|function)\\b[^\\n]*\\b${word}\\b`).test(script) || /^[A-Z$]/.test(name))
      throw new NeedsVue();
    return Object.hasOwn(props, name) ? props[name] : undefined;
  };
  return scope;
}
