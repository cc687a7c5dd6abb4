import type { Project } from '../config/project.ts';
import type { Plan } from './plan.ts';

/** Finds sites that are described by another config than Lectern's own. */
export interface SiteAdapter {
  /** The names of files that stand in the top folder of a site, also where nothing else marks that. */
  rootFiles: string[];
  /** Gets the plan that Lectern's options describe, and returns the one to build. */
  adaptPlan(plan: Plan, project: Project): Promise<Plan>;
}
