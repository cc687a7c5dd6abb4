// The names that a Vue component's script gives to its template.
import { isRecord } from '../../../input/values.ts';
import { Closure } from '../../shared/script/values.ts';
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

/** `computed` and a prop's default take a function, and both want its result. */
const resultOf = (value: unknown): unknown => (value instanceof Closure ? value.call([]) : value);

const itself = new Closure(([value]) => value);

/** The functions of Vue, Slidev and JavaScript that a component may call. */
const functions: Props = {
  computed: new Closure(([getter]) => resultOf(getter)),
  ref: itself,
  unref: itself,
  resolveAssetUrl: itself,
  handleBackground: new Closure(([background, dim, size]) => handleBackground(background, dim, size)),
  Number: new Closure(([value]) => Number(value)),
  String: new Closure(([value]) => String(value)),
  Boolean: new Closure(([value]) => Boolean(value)),
};

/** Matches a cast, or a prop's validator on a line of its own. */
const noValue = / as (PropType<.*>|\(\) => [\w[\]]+)|^\s*validator: .*,$/gm;
/** Matches the type in `ref<string>(…)`. */
const typeArgument = /(?<=\b(?:ref|computed))<[^()\n]*>(?=\()/g;

/** The object that follows a pattern in a script, if the pattern is there. */
function objectAfter(pattern: RegExp, script: string): Props | undefined {
  const match = pattern.exec(script);
  if (!match) return undefined;
  const code = script.slice(match.index + match[0].length).replace(noValue, '');
  const value = evaluate(code, () => undefined);
  return isRecord(value) ? value : {};
}

/** The defaults in `withDefaults(defineProps<…>(), { a: 1 })` or in `defineProps({ a: { default: 1 } })`. */
function defaultsIn(script: string): Props {
  const typed = objectAfter(/withDefaults\([^]*?>\(\),\s*(?=\{)/, script);
  const props = typed ?? objectAfter(/defineProps\(\s*(?=\{)/, script) ?? {};
  const defaultOf = (prop: unknown): unknown => {
    if (typed) return prop;
    return isRecord(prop) ? prop.default : undefined;
  };
  return Object.fromEntries(Object.entries(props).map(([name, prop]) => [name, resultOf(defaultOf(prop))]));
}

/** The scope of a template. A constant of the script is worked out when it is first asked for. */
export function scopeOf(script: string, given: Props, globals: Props): Scope {
  const props = { ...defaultsIn(script), ...given };
  const known = new Map<string, unknown>(
    Object.entries({ ...functions, ...globals, props, $props: props, $attrs: {} }),
  );
  const scope: Scope = (name) => {
    if (known.has(name)) return known.get(name);
    const word = name.replaceAll('$', '\\$');
    const constant = new RegExp(`\\b(?:const|let) ${word}(?::[^=\\n]*)?\\s*=`).exec(script);
    if (constant) {
      const code = script.slice(constant.index + constant[0].length).replace(typeArgument, '');
      known.set(name, evaluate(code, scope));
      return known.get(name);
    }
    // Such as `const { currentPage } = useNav()`.
    const { $nav } = globals;
    if (isRecord($nav) && Object.hasOwn($nav, name) && script.includes('useNav')) return $nav[name];
    const isImportOrFunction = new RegExp(`\\b(import|function)\\b[^\\n]*\\b${word}\\b`).test(script);
    const isGlobal = /^[A-Z$]/.test(name);
    if (isImportOrFunction || isGlobal) throw new NeedsVue();
    return Object.hasOwn(props, name) ? props[name] : undefined;
  };
  return scope;
}
