// Turns a plan into what the pages show: its machines' lanes, and its orders.

/** Where the jobs that need no machine are, such as the end of an order whose last steps run side by side. */
const NO_MACHINE = '(none)';

/**
 * Takes a plan in the form of takt.schedules, with times as numbers on the scale, `lateness` and `setup` as lengths on
 * it, and `from` as the time at which it begins. It adds:
 * - lanes, by name: {plan, name, down, breakdown, family, jobs, changeovers, pauses}. A lone machine has one;
 * - orders, by name: {name, steps, late}, where `late` is its latest late step, if any. A lone job is its own order;
 * - byJob, and to each job its lane, its order as `partOf`, its predecessors and its changeover.
 */
function readPlan(plan) {
  const read = { waiting: [], ...plan, isShop: plan.machines !== undefined, lanes: new Map(), orders: new Map() };
  const addLane = ({ name, down = false, family, pauses = [] }) => {
    const breakdown = down ? [...within(pauses, plan.from, plan.from + 1)] : [];
    read.lanes.set(name, { plan: read, name, down, breakdown, family, pauses, jobs: [], changeovers: [] });
  };
  (plan.machines ?? [{ name: plan.machine, down: plan.down, pauses: plan.pauses }]).forEach(addLane);
  read.byJob = new Map(plan.jobs.map((job) => [job.job, job]));
  for (const job of plan.jobs.sort((a, b) => a.start - b.start || a.end - b.end)) {
    const [machine, order] = [job.on ?? plan.machine, job.order ?? job.job];
    if (!read.orders.has(order)) read.orders.set(order, { name: order, steps: [], late: null });
    job.predecessors = present((job.after ?? []).map((id) => read.byJob.get(id)));
    addToLane(job, read.lanes.get(machine));
    addToOrder(job, read.orders.get(order));
  }
  return read;
}

function addToLane(job, lane) {
  if (job.setup > 0 && job.setupStart !== undefined) {
    const { start, end } = spanOfWork(job.setupStart, job.setup, lane.pauses);
    const from = (lane.jobs.at(-1) ?? lane).family;
    job.changeover = { start, end: Math.min(end, job.start), from, job };
    lane.changeovers.push(job.changeover);
  }
  job.lane = lane;
  lane.jobs.push(job);
}

function addToOrder(job, order) {
  job.partOf = order;
  order.steps.push(job);
  if (job.lateness > (order.late?.lateness ?? 0)) order.late = job;
}

/** The pause that a machine is in at a time, if any. A browser's clock may be behind the plan's. */
function pauseAt({ pauses, plan }, time) {
  const [pause] = within(pauses, Math.max(time, plan.from), Math.max(time, plan.from) + 1);
  return pause;
}

/** The share of a machine's working time between two times that jobs and changeovers take, or null if it has none. */
function loadOf(lane, from, to) {
  const start = Math.max(from, lane.plan.from);
  const working = workingTime(lane.pauses, start, to);
  const taken = workIn(lane.jobs, lane.pauses, start, to) + workIn(lane.changeovers, lane.pauses, start, to);
  return working > 0 ? Math.min(1, taken / working) : null;
}

/** The class that colours a job. A running or frozen job that is late also gets a stripe. */
function stateOf(job) {
  if (job.pinned) return 'running';
  if (job.frozen) return 'frozen';
  if (job.lateness > 0) return 'late';
  return job.partOf.late ? 'late-order' : 'on-time';
}

function stateText(job, scale) {
  const held = job.pinned ? 'Running' : job.pin ? 'Pinned' : job.frozen && 'Frozen';
  const late = job.lateness > 0 ? `${scale.span(job.lateness)} late` : job.partOf.late && (held ? 'order late' : 'Order late');
  return present([held, late]).join(', ') || 'On time';
}

function changeoverText({ changeover, family, setup }, scale) {
  const families = present([changeover.from && `from ${changeover.from}`, family && `to ${family}`]);
  return [scale.span(setup), ...families].join(' ');
}

function pinText({ pin, pinStart, start }, scale) {
  if (pin === 'next') return 'To go next';
  return `To start ${scale.time(pinStart, start)}${start - pinStart >= MINUTE ? ', which can no longer be kept' : ''}`;
}

/** What is known of a job, as pairs for `factList`. */
function jobFacts(job, scale, time) {
  return [
    ['State', stateText(job, scale)],
    job.partOf.name !== job.job && ['Order', job.partOf.name],
    job.lane.plan.isShop && ['Machine', job.lane.name],
    job.changeover ? ['Changeover', changeoverText(job, scale)] : job.family && ['Family', job.family],
    job.pin && ['Pinned', pinText(job, scale)],
    ['Start', time(job.start)],
    ['End', time(job.end)],
    job.due !== null && ['Due', time(job.due)],
    (job.due !== null || job.cost > 0) && ['Cost', number(job.cost)],
  ];
}

const matches = (text, query) => text.toLowerCase().includes(query);
const jobMatches = (job, query) => matches(job.job, query) || matches(job.partOf.name, query);
