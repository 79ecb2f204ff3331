// Brings plans from the server. It asks for every machine's summary each second, and for a whole plan only when that
// plan is on show and has changed.

const POLL_MILLIS = 1000;
const plans = new Map();
let trendData = { machine: null, revisions: [] };
let shownReports = null;
let wake = () => {};

const source = {
  scale: clockScale(undefined),
  now: () => Date.now(),
  machines: [],
  plan: (machine) => plans.get(machine),
  showProgress: (machine) => showTrend(trendData.machine === machine ? trendData.revisions : []),
};
const board = new Board(source, () => wake());

async function get(path, machines = []) {
  // A page opened with a password in its address may not pass that address on to fetch.
  const url = new URL(`api/${path}`, location.origin + location.pathname);
  machines.forEach((machine) => url.searchParams.append('machine', machine));
  const response = await fetch(url, { signal: AbortSignal.timeout(20_000) });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.json();
}

function onScale(plan) {
  const span = (item) => ({ ...item, start: Date.parse(item.start), end: Date.parse(item.end) });
  const job = (item) => ({ ...span(item), due: item.due ? Date.parse(item.due) : null, lateness: item.latenessMs });
  return { ...plan, jobs: plan.jobs.map(job), pauses: plan.pauses.map(span) };
}

async function refresh() {
  const [overview, rejects, notices] = await Promise.all([get('machines'), get('rejects'), get('notices')]);
  source.machines = overview.machines;
  const visible = new Set(board.visible());
  const selected = board.selected();
  const current = (summary, plan) => plan?.revision === summary.revision && plan.plannedAt === summary.plannedAt;
  const stale = overview.machines
    .filter((summary) => visible.has(summary.machine) && !current(summary, plans.get(summary.machine)))
    .map((summary) => summary.machine);
  if (stale.length > 0) {
    (await get('plans', stale)).forEach((plan) => plans.set(plan.machine, onScale(plan)));
  }
  if (selected !== undefined && (selected !== trendData.machine || stale.includes(selected))) {
    trendData = { machine: selected, revisions: await get('revisions', [selected]) };
  }
  [...plans.keys()].filter((machine) => !visible.has(machine)).forEach((machine) => plans.delete(machine));
  showModel(overview.modelVersion);
  showReports(rejects, notices);
  board.render();
}

/** Leaves an unchanged list alone, so that its text can be selected. */
function showReports(rejects, notices) {
  const reports = rejects
    .map((reject) => ({ ...reject, status: 'rejected', decidedAt: reject.rejectedAt }))
    .concat(notices)
    .sort((a, b) => Date.parse(b.decidedAt) - Date.parse(a.decidedAt));
  const key = JSON.stringify(reports);
  if (key === shownReports) return;
  shownReports = key;
  const items = reports.map((report) => {
    const when = source.scale.exactTime(Date.parse(report.decidedAt));
    const position = report.offset === null ? null : `partition ${report.partition}, offset ${report.offset}`;
    const where = [report.status, when, report.machine, report.job, position];
    return element('li', '', report.reason, element('small', '', where.filter(Boolean).join(' · ')));
  });
  byId('rejects').replaceChildren(...(items.length > 0 ? items : [element('li', 'empty', 'None.')]));
}

function showStatus(className, text) {
  const status = byId('status');
  if (status.textContent === text) return;
  Object.assign(status, { hidden: false, className: `chip ${className}`, textContent: text });
}

async function follow() {
  for (;;) {
    const woken = new Promise((resolve) => (wake = resolve));
    try {
      if (!document.hidden) await refresh();
      showStatus('running', 'Live');
    } catch {
      showStatus('late', 'Not connected: these plans may be old');
    }
    setTimeout(wake, POLL_MILLIS);
    await woken;
  }
}

document.body.classList.add('live');
document.addEventListener('visibilitychange', () => wake());
byId('subtitle').textContent = 'Shop floor';
follow();
