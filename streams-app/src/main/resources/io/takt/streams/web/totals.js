// The figures at the top of the page, over every plan.

function showTotals(summaries) {
  const total = (field) => sum(summaries, (summary) => summary[field] ?? 0);
  const [late, waiting, down, cost, listed] = ['lateCount', 'waitingCount', 'downCount', 'cost', 'listedCost'].map(total);
  const machines = sum(summaries, (summary) => summary.machines?.filter((name) => name !== NO_MACHINE).length ?? 1);
  // Costs are never negative, so a plan with no bound counts as bounded by zero.
  const bound = summaries.some((summary) => summary.lowerBound !== null) ? total('lowerBound') : null;
  const gap = usefulGap(cost, bound);
  const tile = (name, value, note = '', className = '') =>
    element('div', '', element('dt', '', name), element('dd', className, value, element('small', '', note)));
  fill(byId('tiles'),
    tile('Jobs', number(total('jobCount')), `on ${counted(machines, 'machine')}`),
    tile('Late', number(late), `of ${number(total('dueCount'))} with a due date`, late > 0 ? 'alert' : ''),
    waiting > 0 && tile('Waiting', number(waiting), 'not yet planned'),
    down > 0 && tile('Down', number(down), down === 1 ? 'machine' : 'machines', 'alert'),
    tile('Cost', shortNumber(cost)),
    listed > 0 && tile('Saving', percent(1 - cost / listed), "on the file's order"),
    gap === null
      ? tile('Certified gap', '–', bound === null ? 'no bound' : 'no useful bound')
      : tile('Certified gap', percent(gap), gap === 0 ? 'proven optimal' : 'above optimal, at most'));
}

function showModel(version) {
  byId('model').hidden = version === null;
  byId('model').textContent = `Model: ${version}`;
}
