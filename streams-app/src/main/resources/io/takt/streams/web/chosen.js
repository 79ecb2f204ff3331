// The card of what the reader has chosen: a machine, or a job with its order's steps and what they wait for.

const HOLDERS_NAMED = 4;

function showChosen(lane, job, board) {
  const card = byId('chosen');
  card.hidden = lane === undefined;
  card.classList.toggle('job', job !== undefined);
  if (job) fill(card, keyed(`job ${job.job}`, jobCard(job, board)));
  else if (lane) fill(card, keyed(`lane ${lane.name}`, laneCard(lane, board.source)));
}

const controls = (items) => present(items).length > 0 && element('div', 'controls', ...items);

function laneCard(lane, source) {
  const { scale } = source;
  const { plan, jobs, changeovers, pauses } = lane;
  const pause = source.now() !== null && pauseAt(lane, source.now());
  const length = (spans) => scale.span(workIn(spans, pauses, plan.from, Infinity));
  return element('div', '',
    element('div', 'bar', element('h2', '', lane.name), lane.down && element('span', 'chip alert', 'Down')),
    element('div', 'body',
      factList([
        ['Work', jobs.length > 0 ? `${length(jobs)} in ${counted(jobs.length, 'job')}` : 'None'],
        changeovers.length > 0 && ['Changeovers', `${number(changeovers.length)}, which take ${length(changeovers)}`],
        jobs.length > 0 && ['Free from', scale.time(jobs.at(-1).end, plan.from)],
        lane.family && ['Set up for', lane.family],
        pause && [lane.down ? 'Assumed back' : 'Stopped until', scale.time(pause.end, plan.from)],
      ]),
      controls(source.laneControls(lane))));
}

function jobCard(job, board) {
  const { scale } = board.source;
  const order = job.partOf;
  const close = button('close', board.close, '×');
  close.setAttribute('aria-label', 'Close');
  return element('div', 'halves',
    element('div', 'bar', element('h2', `state ${stateOf(job)}`, job.job), element('span', 'grow'), close),
    element('div', 'body',
      factList(jobFacts(job, scale, (time) => scale.time(time, job.lane.plan.from))),
      controls(board.source.jobControls(job))),
    (order.late || order.steps.length > 1) && orderSection(job, board));
}

function orderSection(chosen, board) {
  const { scale } = board.source;
  const order = chosen.partOf;
  const delay = order.late && explainDelay(order);
  // A critical step may belong to another order, which this one follows.
  const steps = [...new Set([...order.steps, ...(delay?.steps.keys() ?? [])])].sort((a, b) => a.start - b.start);
  const time = (value) => scale.time(value, chosen.lane.plan.from);
  const item = (step) => keyed(step.job, element('li', step === chosen ? 'current' : '',
    element('div', 'row',
      button(`link state ${stateOf(step)}`, () => board.reveal(step, steps), step.job),
      element('small', '', `${step.lane.name} · ${time(step.start)}`)),
    delay?.steps.has(step) && element('ul', 'waits', ...waitItems(step, delay.steps.get(step), board))));
  return element('div', 'body order',
    element('h3', '', order.late ? `Why ${order.name} is ${scale.span(order.late.lateness)} late` : `Steps of ${order.name}`),
    ...(delay ? causeChart(delay.totals, scale) : []),
    element('ol', 'steps', ...steps.map(item)));
}

function causeChart(totals, scale) {
  const whole = sum(totals, ([, length]) => length);
  const upTo = (count) => sum(totals.slice(0, count), ([, length]) => length) / whole;
  return [
    element('small', '', `The ${scale.span(whole)} until it is done are spent on:`),
    element('div', 'track', ...totals.map(([cause], index) => trackMark(cause, upTo(index), upTo(index + 1)))),
    element('ul', 'legend', ...totals.map(([cause, length]) => element('li', cause, `${CAUSES[cause]}, ${scale.span(length)}`))),
  ];
}

function waitItems(step, { lengths, holders }, board) {
  const { scale } = board.source;
  const { name: machine, plan } = step.lane;
  const more = holders.length - HOLDERS_NAMED;
  const named = holders.slice(0, HOLDERS_NAMED).flatMap((job, index) =>
    [index > 0 && ', ', keyed(job.job, button('link', () => board.reveal(job, [job, step]), job.job))]);
  const words = {
    release: () => [`It is not released until ${scale.time(releaseOf(step), plan.from)}`],
    pin: () => [`It is pinned to ${scale.time(step.pinStart, plan.from)}`],
    breakdown: () => [`${machine} is down`],
    busy: () => [`${machine} is busy with `, ...named, more > 0 && ` and ${number(more)} more`],
    changeover: () => [`${machine} changes over`],
    idle: () => [`${machine} is kept free for a job that is not ready, or may not pause`],
    pause: () => [`${machine} has a break or an outage`],
    work: () => [step.pinned ? 'It is running' : 'It is worked on'],
  };
  const item = (length, ...text) => element('li', '', element('b', '', length), element('span', '', ...text));
  const awaited = step.pinned ? [] : step.predecessors.map(({ job }) => job);
  return [
    awaited.length > 0 && item('', `It waits for ${awaited.join(', ')}`),
    ...lengths.map(([cause, length]) => item(scale.span(length), ...words[cause]())),
  ];
}
