import { nearMatch } from '../problems/near-match.ts';
import { type Rule, UsageError } from '../problems/problem.ts';

const optional: Rule[] = ['java', 'snippet', 'link', 'layout', 'a11y'];

/** Whether a rule checks snippets, for which the site need not be built. */
export const isAboutCode = (rule: Rule): boolean => rule === 'java' || rule === 'snippet';

/** The rules that `--only` names. `source` is not among them, because it always runs. */
export function parseRules(only: string | undefined, fix = false): Rule[] {
  const names = only?.split(',').map((name) => name.trim().toLowerCase()) ?? optional;
  const unknown = names.find((name) => name !== 'source' && !optional.includes(name as Rule));
  if (unknown !== undefined) {
    const match = nearMatch(unknown, optional);
    throw new UsageError(
      `"${unknown}" is not a rule.${match ? ` Did you mean "${match}"?` : ''} --only takes one or more of ${optional.join(', ')}, separated by commas.`,
    );
  }
  if (fix && !names.some((name) => isAboutCode(name as Rule)))
    throw new UsageError('--fix only fixes problems of the java and snippet rules. Add java or snippet to --only.');
  return optional.filter((rule) => names.includes(rule));
}

export const isInBrowser = (rule: Rule): boolean => rule === 'layout' || rule === 'a11y';
