// Brings the plans that `--gantt` wrote into the page: a list with one {source, zone, plans} for each file. The zone is
// null if times are plain numbers. Each plan is what readPlan takes, with its listedCost, modelVersion and stages.

const files = JSON.parse(byId('plans').textContent);

function savedSource({ zone, plans }) {
  const byMachine = new Map(plans.map((plan) => [plan.machine, readPlan({ ...plan, final: true })]));
  return {
    scale: zone === null ? PLAIN_SCALE : clockScale(zone),
    now: () => null,
    summaries: [...byMachine.values()].map((plan) => ({
      ...plan,
      machines: plan.machines?.map((machine) => machine.name),
      jobCount: plan.jobs.length,
      dueCount: plan.jobs.filter((job) => job.due !== null).length,
      lateCount: plan.jobs.filter((job) => job.lateness > 0).length,
    })),
    plan: (machine) => byMachine.get(machine),
    showProgress: (machine) => showStages(byMachine.get(machine)),
    laneControls: () => [],
    jobControls: () => [],
  };
}

function showStages({ listedCost, lowerBound, stages }) {
  const steps = present([listedCost !== null && { name: "file's order", cost: listedCost }, ...stages]);
  const worst = Math.max(...steps.map((step) => step.cost)) || 1;
  const best = Math.min(...steps.map((step) => step.cost));
  const cells = steps.flatMap(({ name, cost }) => {
    const gap = usefulGap(best, lowerBound) === null ? null : gapOf(cost, lowerBound);
    return [
      element('span', '', name),
      element('div', 'track', trackMark(cost === best ? 'running' : 'frozen', 0, cost / worst)),
      element('span', 'number', shortNumber(cost)),
      element('small', 'number', gap === null ? '' : gap === 0 ? 'optimal' : `gap ${percent(gap)}`),
    ];
  });
  byId('trend').hidden = false;
  byId('trend-name').textContent = 'What each stage found';
  byId('trend-charts').replaceChildren(Object.assign(element('div', '', ...cells), { id: 'stages' }));
}

const board = new Board(null);

function showFile(file) {
  document.title = `${file.source} · Takt`;
  byId('subtitle').textContent = files.length > 1 ? '' : file.source;
  showModel(file.plans.find((plan) => plan.modelVersion)?.modelVersion ?? null);
  board.source = savedSource(file);
  board.render();
  board.gantt.fit();
}

byId('sources').hidden = files.length === 1;
byId('sources').append(...files.map((file) => element('option', '', file.source)));
byId('sources').onchange = (event) => showFile(files[event.target.selectedIndex]);
showFile(files[0]);
