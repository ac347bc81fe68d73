const MILESTONES = ['open', 'first-geometry', 'geometry', 'idle'] as const;
type Milestone = (typeof MILESTONES)[number];

const reached = new Set<Milestone>();

/** Sets a performance mark, once for each file. */
export function markMilestone(milestone: Milestone, startTime?: number): void {
  if (reached.has(milestone)) return;
  reached.add(milestone);
  performance.mark(`steplens:${milestone}`, { startTime });
}

/** The marks always describe the latest file. */
export function restartMilestones(handedOverAt: number): void {
  reached.clear();
  for (const milestone of MILESTONES) performance.clearMarks(`steplens:${milestone}`);
  markMilestone('open', handedOverAt);
}
