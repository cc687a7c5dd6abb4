import { statSync } from 'node:fs';
import type { Project } from '../config/project.ts';
import { ownPlan } from '../site/own-plan.ts';
import type { Plan } from '../site/plan.ts';
import { adaptersOf } from './adapter.ts';

const plans = new WeakMap<Project, { plan: Plan; stamp: string }>();

/** A text that changes when a file does, or when something appears at the path. */
function stampOfPath(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.size} ${stats.ctimeMs}` : String(Boolean(stats));
  } catch {
    return 'false'; // A part of the path is a file.
  }
}

const stampOf = ({ inputs }: Plan): string => inputs.map(stampOfPath).join();

/** A project's plan. It is read again only when one of its files has changed. */
export async function planOf(project: Project): Promise<Plan> {
  const known = plans.get(project);
  if (known && known.stamp === stampOf(known.plan)) return known.plan;

  let plan = ownPlan(project);
  for (const { sites } of adaptersOf(project.config)) plan = await sites.adaptPlan(plan, project);
  plans.set(project, { plan, stamp: stampOf(plan) });
  return plan;
}
