// Talks to the server, and keeps a live page up to date.

const POLL_MILLIS = 1000;

/** A press whose end the page never hears of must not stop it for good. */
const LONGEST_PRESS_MILLIS = 5000;

const LIVE_SCALE = clockScale(undefined);
let wake = () => {};
let pressEnded = Promise.resolve();

/** A page opened with a password in its address may not pass that address on. */
const address = (path) => new URL(path, location.origin + location.pathname);

async function get(path, machines = []) {
  const url = address(`api/${path}`);
  machines.forEach((machine) => url.searchParams.append('machine', machine));
  const response = await fetch(url, { signal: AbortSignal.timeout(20_000) });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.json();
}

/** Returns {status, body}. A body that is not JSON is the reason for a refusal. */
async function post(path, value, token) {
  const response = await fetch(address(`api/${path}`), {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) },
    body: JSON.stringify(value),
    signal: AbortSignal.timeout(90_000),
  });
  const json = response.headers.get('Content-Type')?.startsWith('application/json');
  return { status: response.status, body: json ? await response.json() : (await response.text()).trim() };
}

/** The plans of these summaries that differ from those which a function knows. */
async function changedPlans(summaries, known) {
  const stale = summaries
    .filter(({ machine, revision, plannedAt }) => known(machine)?.revision !== revision || known(machine).plannedAt !== plannedAt)
    .map((summary) => summary.machine);
  return stale.length > 0 ? (await get('plans', stale)).map(onScale) : [];
}

function onScale(plan) {
  const timed = (item) => {
    const fields = ['start', 'end', 'due', 'release', 'setupStart', 'pinStart'].filter((field) => item[field]);
    return { ...item, ...Object.fromEntries(fields.map((field) => [field, Date.parse(item[field])])) };
  };
  return readPlan({
    ...plan,
    from: Date.parse(plan.plannedAt),
    jobs: plan.jobs.map((job) => ({ due: null, ...timed(job), lateness: job.latenessMs, setup: job.setupMs })),
    pauses: plan.pauses.map(timed),
    machines: plan.machines?.map((machine) => ({ ...machine, pauses: machine.pauses.map(timed) })),
  });
}

/** Each second, fetches with the first function and shows with the second; but nothing moves under a finger. */
async function follow(load, show) {
  addEventListener('pointerdown', notePress, true);
  document.addEventListener('visibilitychange', () => wake());
  for (;;) {
    const woken = new Promise((resolve) => (wake = resolve));
    try {
      if (!document.hidden) {
        const loaded = await load();
        await pressEnded;
        show(loaded);
      }
      showStatus('running', 'Live');
    } catch (failure) {
      console.info(failure);
      showStatus('late', 'Not connected: these plans may be old');
    }
    setTimeout(wake, POLL_MILLIS);
    await woken;
  }
}

function notePress() {
  const listening = new AbortController();
  pressEnded = new Promise((resolve) => {
    // The click comes a moment after the finger is lifted.
    ['pointerup', 'pointercancel'].forEach((type) =>
      addEventListener(type, () => setTimeout(resolve, 100), { capture: true, signal: listening.signal }));
    setTimeout(resolve, LONGEST_PRESS_MILLIS);
  }).then(() => listening.abort());
}

function showStatus(className, text) {
  const status = byId('status');
  if (status.textContent === text) return;
  Object.assign(status, { hidden: false, className: `chip ${className}`, textContent: text });
}
