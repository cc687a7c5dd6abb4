import { statSync } from 'node:fs';
import type { Project } from '../config/project.ts';
import { isWholeSite, ownPlan, ownSidebar } from './own-plan.ts';
import type { Plan } from './plan.ts';
import { readTools } from '../compat/shared/site/index.ts';

const plans = new WeakMap<Project, { plan: Plan; stamp: string }>();

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.size} ${stats.ctimeMs}` : String(Boolean(stats));
  } catch {
    return 'false'; // A part of the path is a file.
  }
}

/** A project's plan. It is read again only when one of its files has changed. */
export function planOf(project: Project): Plan {
  const known = plans.get(project);
  if (known && known.stamp === known.plan.inputs.map(stampOf).join()) return known.plan;
  const plan = readPlan(project);
  plans.set(project, { plan, stamp: plan.inputs.map(stampOf).join() });
  return plan;
}

/** Lectern's own options come before another tool's config. What that config keeps private stays private. */
function readPlan(project: Project): Plan {
  const own = ownPlan(project);
  if (project.file) return own;
  const { plan, exclusions, inputs, errors } = readTools(project);
  if (!plan || own.editions.length > 1)
    return {
      editions: own.editions,
      exclusions: exclusions.filter(({ isByOmission }) => !isByOmission),
      inputs: [...own.inputs, ...inputs],
      problems: [...own.problems, ...errors],
    };
  const sidebar = isWholeSite(project) ? ownSidebar(project) : undefined;
  for (const edition of sidebar ? plan.editions : []) edition.sidebar = sidebar;
  return {
    ...plan,
    readerSettings: { tool: plan.tool?.name },
    exclusions,
    inputs,
    problems: [...plan.problems, ...errors],
  };
}
