// Says what a late order waits for.

/** What the time until an order ends can go on. Each key is also a class that colours it. */
const CAUSES = {
  work: 'its own work',
  busy: 'busy machines',
  changeover: 'changeovers',
  pause: 'pauses',
  breakdown: 'a breakdown',
  release: 'its release',
  pin: 'a pin',
  idle: 'idle time',
};

/**
 * Follows a late order back from its late step, each time to the predecessor that ends last, and accounts for all time
 * from the plan's start to that step's end. Returns {steps, totals}: for each of those critical steps, first to last,
 * the length of each cause and the jobs that hold its machine meanwhile; and the causes' sums, largest first.
 */
function explainDelay(order) {
  if (order.delay) return order.delay;
  const { from } = order.late.lane.plan;
  const lastOf = (jobs) => jobs.reduce((last, job) => (job.end > last.end ? job : last), jobs[0]);
  const chain = new Set();
  for (let step = order.late; step && !chain.has(step); step = step.pinned ? null : lastOf(step.predecessors)) chain.add(step);
  // Times are rounded, and what that leaves over is no cause.
  const least = (order.late.end - from) / 1e4;
  const steps = new Map();
  let ready = from;
  for (const step of [...chain].reverse()) {
    const { lengths, holders } = waitsOf(step, Math.min(ready, Math.max(from, step.start)));
    steps.set(step, { holders, lengths: Object.entries(lengths).filter(([, length]) => length > least) });
    ready = step.end;
  }
  const lengths = [...steps.values()].flatMap((step) => step.lengths);
  const totals = Object.keys(CAUSES)
    .map((cause) => [cause, sum(lengths, ([own, length]) => (own === cause ? length : 0))])
    .filter(([, length]) => length > 0)
    .sort((a, b) => b[1] - a[1]);
  order.delay = { steps, totals };
  return order.delay;
}

/** Divides the time from a step's being ready to its end. */
function waitsOf(step, ready) {
  const { jobs, changeovers, pauses, breakdown } = step.lane;
  const start = Math.max(step.start, ready);
  const until = (time, after) => Math.min(start, Math.max(after, time ?? after));
  const released = until(releaseOf(step), ready);
  const free = until(step.pinStart, released);
  const busy = workIn(jobs, pauses, free, start);
  const changeover = workIn(changeovers, pauses, free, start);
  const broken = workIn(breakdown, [], free, step.end);
  return {
    holders: [...within(jobs, free, start)].filter((job) => job !== step),
    lengths: {
      release: released - ready,
      pin: free - released,
      breakdown: broken,
      busy,
      changeover,
      idle: workingTime(pauses, free, start) - busy - changeover,
      pause: step.end - free - workingTime(pauses, free, step.end) - broken,
      work: workingTime(pauses, start, step.end),
    },
  };
}

/** A lone machine's live plan names no release, but the machine stands idle before a job only for that, or a pin. */
function releaseOf(job) {
  const { plan, jobs, pauses } = job.lane;
  if (job.release !== undefined || plan.isShop || job.pin) return job.release;
  const free = Math.max(plan.from, jobs[jobs.indexOf(job) - 1]?.end ?? plan.from);
  return workingTime(pauses, free, job.start) > (job.end - plan.from) / 1e4 ? job.start : undefined;
}
