// Brings the plans that `--gantt` wrote into the page: a list with one {source, zone, plans} for each file. The zone is
// null if times are plain numbers. Each plan also has its listedCost, modelVersion and stages.

const files = JSON.parse(byId('plans').textContent);

function savedSource({ zone, plans }) {
  const byMachine = new Map(plans.map((plan) => [plan.machine, { ...plan, final: true }]));
  return {
    scale: zone === null ? PLAIN_SCALE : clockScale(zone),
    now: () => null,
    machines: plans.map((plan) => ({
      ...plan,
      jobCount: plan.jobs.length,
      lateCount: plan.jobs.filter((job) => job.lateness > 0).length,
    })),
    plan: (machine) => byMachine.get(machine),
    trend(machine) {
      const { listedCost, lowerBound, stages } = byMachine.get(machine);
      const steps = [{ name: "file's order", cost: listedCost }, ...stages];
      return { title: 'What each stage found', points: steps.map(({ name, cost }) => ({ label: name, cost, lowerBound })) };
    },
  };
}

const board = new Board(savedSource(files[0]));

function showFile(file) {
  document.title = `${file.source} · Takt`;
  byId('subtitle').textContent = files.length > 1 ? '' : file.source;
  showModel(file.plans[0].modelVersion);
  board.source = savedSource(file);
  board.render();
  board.gantt.fit();
}

byId('sources').hidden = files.length === 1;
byId('sources').append(...files.map((file) => element('option', '', file.source)));
byId('sources').onchange = (event) => showFile(files[event.target.selectedIndex]);
showFile(files[0]);
