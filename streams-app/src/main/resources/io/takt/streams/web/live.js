// Brings plans from the server. It asks for every plan's summary each second, and for a whole plan only when that plan
// is on show and has changed.

let plans = new Map();
let trendData = { machine: null, revisions: [] };

const source = {
  scale: LIVE_SCALE,
  now: () => Date.now(),
  summaries: [],
  plan: (machine) => plans.get(machine),
  showProgress: (machine) => showTrend(trendData.machine === machine ? trendData.revisions : []),
  laneControls: (lane) => (lane.name === NO_MACHINE ? [] : [workListLink(lane), ...breakdownButtons(lane)]),
  jobControls: (job) =>
    job.pinned ? [finishButton(job, 'primary'), pauseButton(job)] : [...pinButtons(job), startButton(job), finishButton(job)],
};
const board = new Board(source, () => wake());

function workListLink({ plan, name }) {
  const query = new URLSearchParams(plan.isShop ? { shop: plan.machine, on: name } : { machine: name });
  return Object.assign(element('a', '', 'Work list'), { href: address(`work?${query}`) });
}

async function load() {
  const [overview, rejects, notices] = await Promise.all([get('machines'), get('rejects'), get('notices')]);
  source.summaries = overview.machines;
  const visible = new Set(board.visible());
  const selected = board.selected();
  const changed = await changedPlans(overview.machines.filter(({ machine }) => visible.has(machine)), source.plan);
  if (selected !== undefined && (selected !== trendData.machine || changed.some(({ machine }) => machine === selected))) {
    trendData = { machine: selected, revisions: await get('revisions', [selected]) };
  }
  return { overview, rejects, notices, changed };
}

function show({ overview, rejects, notices, changed }) {
  changed.forEach((plan) => plans.set(plan.machine, plan));
  const visible = new Set(board.visible());
  plans = new Map([...plans].filter(([machine]) => visible.has(machine)));
  writing = overview.writing;
  byId('ask-quote').disabled = !plans.has(board.selected());
  showModel(overview.modelVersion);
  showReports(rejects, notices);
  board.render();
}

document.body.classList.add('live');
byId('subtitle').textContent = 'Shop floor';
byId('ask-quote').onclick = () => plans.has(board.selected()) && openQuote(plans.get(board.selected()));
follow(load, show);
