// Asks when a new order would be done, and what it would do to the others.

function openQuote(plan) {
  const steps = element('ol', 'quote-steps');
  const addStep = () => steps.append(quoteStep(plan, () => steps.children.length > 1));
  addStep();
  openForm({
    title: `Quote an order for ${plan.machine}`,
    verb: 'Ask',
    parts: [
      steps,
      plan.isShop && element('div', 'controls start', button('', addStep, 'Add a step')),
      element('div', 'fields',
        field('Due, if it has a date', input('due', 'datetime-local')),
        field('Weight', input('weight', 'number', { value: 1, min: 0, step: 'any', required: true }))),
      note('A quote changes nothing.'),
    ],
    submit: async ({ due, weight }) => {
      const jobs = [...steps.children].map((row, index) => quoteJob(plan, row, index));
      const weighed = due.value ? 'tardinessWeight' : 'completionWeight';
      Object.assign(jobs.at(-1), { due: timeIn(due), [weighed]: Number(weight.value) });
      const { body } = await post('quotes', { [plan.isShop ? 'shop' : 'machine']: plan.machine, jobs });
      if (typeof body === 'string') throw new Error(body);
      return quoteAnswer(body, Date.parse(due.value));
    },
  });
}

function quoteStep(plan, removable) {
  const row = element('li', 'fields',
    plan.isShop && field('On', select('on', machineChoices(plan))),
    field('Minutes', input('minutes', 'number', { min: 0.1, step: 'any', required: true })),
    plan.isShop && field('Family', input('family', 'text')),
    plan.isShop && button('', () => removable() && row.remove(), 'Remove'));
  return row;
}

/** Each machine, and each group whose names differ only in a last number, such as Mill 1 and Mill 2. */
function machineChoices(plan) {
  const groups = new Map();
  for (const name of machineNames(plan)) {
    const stem = name.replace(/\d+$/, '');
    groups.set(stem, [...(groups.get(stem) ?? []), name]);
  }
  const choices = [...groups.values()].flatMap((names) => [...(names.length > 1 ? [names] : []), ...names.map((name) => [name])]);
  return choices.map((names) => [JSON.stringify(names), names.length > 1 ? `Any of ${names.join(', ')}` : names[0]]);
}

function quoteJob(plan, row, index) {
  const value = (name) => row.querySelector(`[name=${name}]`).value;
  const id = (step) => `Quoted step ${step + 1}`;
  const job = { job: id(index), durationMs: Math.round(value('minutes') * MINUTE) };
  if (!plan.isShop) return job;
  const after = index > 0 ? [id(index - 1)] : [];
  return { ...job, on: JSON.parse(value('on')), family: value('family').trim() || undefined, after };
}

function quoteAnswer({ done, addedCost, jobs, madeLate, madeLater }, due) {
  const time = (text) => LIVE_SCALE.time(Date.parse(text), Date.now());
  const over = Date.parse(done) - due;
  const row = (name, text) => element('li', 'row', element('b', '', name), element('small', '', text));
  const delayed = (title, delays) => delays.length === 0 ? [] : [
    element('h3', '', title),
    element('ul', '', ...delays.map(({ order, endBefore, endAfter }) => row(order, `${time(endBefore)} → ${time(endAfter)}`))),
  ];
  return element('div', 'quote',
    element('h2', '', `Done ${time(done)}`, over > 0 && element('span', 'alert', `, ${LIVE_SCALE.span(over)} late`)),
    element('p', '', `It adds ${number(addedCost)} to the cost`, madeLate.length === 0 && ', and makes no order late', '.'),
    element('ul', '', ...jobs.map((job) => row(job.on ?? job.job, `${time(job.start)} to ${time(job.end)}`))),
    ...delayed('It makes these late', madeLate),
    ...delayed('It makes these later still', madeLater));
}
