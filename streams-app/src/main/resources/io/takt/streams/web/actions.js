// The buttons with which people report progress and breakdowns, and overrule the plan. With writing off there are none.

function action(label, onclick, className = '') {
  return writing !== 'off' && keyed(label, button(className, onclick, label));
}

const jobEvent = (job, type, fields) => eventOn(job.lane, type, { job: job.job, ...fields });
const note = (text) => element('p', 'note', text);

function startButton(job, className) {
  const [request, event] = [`Start ${job.job}`, jobEvent(job, 'start')];
  const running = job.lane.jobs.find((other) => other.pinned);
  const askFirst = () => openForm({
    title: `${request}?`,
    verb: 'Start',
    parts: [note(`${running.job} is running on ${job.lane.name}, and will count as finished. If it is not, pause it first.`)],
    submit: () => send(request, event),
  });
  return action('Start', running ? askFirst : () => sendAtOnce(request, event), className);
}

function pauseButton(job) {
  return action('Pause', () => openForm({
    title: `Pause ${job.job}`,
    verb: 'Pause',
    parts: [
      field('Minutes of work left', input('left', 'number', { min: 0.1, step: 'any' })),
      note('If you leave this empty, the clock decides.'),
    ],
    submit: ({ left }) => {
      const remainingMs = left.value ? Math.round(left.value * MINUTE) : undefined;
      return send(`Pause ${job.job}`, jobEvent(job, 'pause', { on: undefined, remainingMs }));
    },
  }));
}

function finishButton(job, className) {
  return action('Finish', () => openForm({
    title: `Finish ${job.job}?`,
    verb: 'Finish',
    parts: [note('It leaves the plan. This page cannot bring it back.')],
    submit: () => send(`Finish ${job.job}`, jobEvent(job, 'finish')),
  }), className);
}

function pinButtons(job) {
  const { plan, name } = job.lane;
  const machines = [['', 'Any that can do it'], ...machineNames(plan).map((each) => [each, each])];
  const askFirst = () => openForm({
    title: `Pin ${job.job}`,
    verb: 'Pin',
    parts: [
      field('Start at', input('start', 'datetime-local')),
      note('If you leave this empty, it goes next.'),
      plan.isShop && field('On', select('on', machines, name)),
    ],
    submit: ({ start, on }) => send(`Pin ${job.job}`, jobEvent(job, 'pin', { start: timeIn(start), on: on?.value || undefined })),
  });
  return [
    job.pin
      ? action('Unpin', () => sendAtOnce(`Unpin ${job.job}`, jobEvent(job, 'unpin', { on: undefined })))
      : action('Do next', () => sendAtOnce(`Pin ${job.job} next`, jobEvent(job, 'pin'))),
    action('Pin…', askFirst),
  ];
}

/** A plan shows a breakdown that has an expected end as a pause like any other, so any pause may be one to end. */
function breakdownButtons(lane) {
  const end = () => sendAtOnce(`End the breakdown of ${lane.name}`, eventOn(lane, 'up'));
  if (lane.down) return [action('End the breakdown', end, 'primary')];
  return [reportButton(lane), pauseAt(lane, Date.now()) !== undefined && action('End a breakdown', end)];
}

function reportButton(lane) {
  return action('Report a breakdown', () => openForm({
    title: `${lane.name} has broken down`,
    verb: 'Report',
    parts: [
      field('Expected back', input('until', 'datetime-local')),
      note('If you leave this empty, it is down until you say otherwise.'),
    ],
    submit: ({ until }) => send(`Report the breakdown of ${lane.name}`, eventOn(lane, 'down', { until: timeIn(until) })),
  }));
}

const machineNames = (plan) =>
  (plan.machines ?? []).map((machine) => machine.name).filter((name) => name !== NO_MACHINE).sort(BY_NAME.compare);
