// One machine's work list, for a tablet beside it: ?machine=NAME, or ?shop=NAME&on=MACHINE.

const LATER_JOBS = 30;
const asked = new URLSearchParams(location.search);
const planName = asked.get('shop') ?? asked.get('machine') ?? '';
const laneName = asked.get('on') ?? planName;
let plan;

const when = (time) => LIVE_SCALE.shortTime(time, Date.now());

async function load() {
  const overview = await get('machines', [planName]);
  const [changed] = await changedPlans(overview.machines, () => plan);
  return { overview, changed };
}

function show({ overview, changed }) {
  writing = overview.writing;
  plan = overview.machines.length > 0 ? changed ?? plan : undefined;
  const lane = plan?.lanes.get(laneName);
  if (lane === undefined) {
    fill(byId('report'));
    fill(byId('work'), element('p', 'card empty', 'No machine of this name has a plan. Choose one on the chart.'));
    return;
  }
  const running = lane.jobs.find((job) => job.pinned);
  const [next, ...later] = lane.jobs.filter((job) => job !== running);
  const pause = pauseAt(lane, Date.now());
  const stopped = lane.down || pause !== undefined;
  fill(byId('work'),
    stopped && keyed('stopped', stoppedCard(lane, pause)),
    keyed('jobs', element('div', 'pair', nowCard(running, lane), nextCard(next, running))),
    later.length > 0 && keyed('later', laterCard(later)));
  fill(byId('report'), !stopped && reportButton(lane));
}

function stoppedCard(lane, pause) {
  const words = lane.down
    ? [element('h3', '', 'This machine is down'), pause && `The plan assumes that it is back by ${when(pause.end)}.`]
    : [element('h3', '', `Stopped until ${when(pause.end)}`)];
  return element('section', `card stopped ${lane.down ? 'down' : ''}`,
    element('div', 'grow', ...words), element('div', 'controls', ...breakdownButtons(lane)));
}

function nowCard(job, lane) {
  const parts = job
    ? [...jobHeading(job), element('p', '', `Since ${when(job.start)}, until about ${when(job.end)}`), dueLine(job),
      element('div', 'controls', finishButton(job, 'primary'), pauseButton(job))]
    : [element('h3', 'note', 'Nothing is running'), lane.family && element('p', '', `Set up for ${lane.family}`)];
  return workCard('now', 'Now', job, parts);
}

function nextCard(job, running) {
  const parts = job
    ? [...jobHeading(job),
      job.changeover && element('p', 'callout changeover', `Changeover first: ${changeoverText(job, LIVE_SCALE)}`),
      ...job.predecessors.map((before) =>
        element('p', 'callout frozen', `Waits for ${before.job} on ${before.lane.name}, until about ${when(before.end)}`)),
      element('p', '', `${when(job.start)} to ${when(job.end)}`), dueLine(job),
      element('div', 'controls', startButton(job, running ? '' : 'primary'))]
    : [element('h3', 'note', 'Nothing more is planned')];
  return workCard('next', 'Next', job, parts);
}

/** Keyed by its job, so that a button which has the focus never comes to stand for another. */
function workCard(id, title, job, parts) {
  const card = element('section', `card ${job?.pinned ? 'running' : ''}`, element('h2', '', title), ...parts);
  return keyed(`${id} ${job?.job ?? ''}`, Object.assign(card, { id }));
}

const jobDetails = (job) =>
  present([job.partOf.name !== job.job && `Order ${job.partOf.name}`, job.family, job.pin && 'pinned']).join(' · ');

const jobHeading = (job) => [element('h3', '', job.job), element('p', 'note', jobDetails(job))];

function dueLine(job) {
  const { late } = job.partOf;
  if (late) return element('p', 'alert', `${late === job ? 'It' : 'Its order'} will be ${LIVE_SCALE.span(late.lateness)} late`);
  return job.due !== null && element('p', 'note', `Due ${when(job.due)}`);
}

function laterCard(jobs) {
  const row = (job) => keyed(job.job, element('li', '',
    element('time', '', when(job.start)),
    element('div', 'grow',
      element('b', `state ${stateOf(job)}`, job.job),
      element('small', '', jobDetails(job), job.partOf.late && element('span', 'alert', ' (late)')),
      job.changeover && element('small', 'state changeover', `Changeover: ${changeoverText(job, LIVE_SCALE)}`)),
    element('span', 'note', LIVE_SCALE.span(workingTime(job.lane.pauses, job.start, job.end))),
    element('div', 'controls', startButton(job))));
  const more = jobs.length - LATER_JOBS;
  const list = element('ol', '', ...jobs.slice(0, LATER_JOBS).map(row),
    more > 0 && element('li', 'note', `and ${number(more)} more`));
  return Object.assign(element('section', 'card', element('h2', '', 'Then'), list), { id: 'later' });
}

document.title = `${laneName} · Takt`;
byId('name').textContent = laneName;
byId('subtitle').textContent = asked.has('on') ? planName : '';
follow(load, show);
