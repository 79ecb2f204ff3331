// The elements of a lane: its machine's name, counts and load, and the heading of its shop.

/** Ids hold no control characters. */
const laneKey = (lane) => `${lane.plan.machine}\n${lane.name}`;

function newRow({ name }) {
  const [facts, load, canvas] = [element('small', ''), element('span', 'load'), element('canvas', '')];
  const label = element('button', '', element('span', '', element('strong', '', name), facts), load);
  label.title = name;
  canvas.setAttribute('role', 'img');
  canvas.setAttribute('aria-label', `Plan of ${name}; choose the machine to list its jobs`);
  return { heading: element('div', 'shop'), row: element('div', 'lane', label, canvas), label, facts, load, canvas };
}

function labelRow({ lane, heading, row, label, facts }, chosen) {
  const { plan } = lane;
  const counts = (jobs, down) => {
    const late = jobs.filter((job) => job.lateness > 0).length;
    const alerts = present([down && 'down', late > 0 && `${number(late)} late`]);
    return [counted(jobs.length, 'job'), ...alerts.flatMap((text) => [' · ', element('span', 'alert', text)])];
  };
  const solving = !plan.final && ' · solving';
  row.classList.toggle('in-shop', plan.isShop);
  label.setAttribute('aria-pressed', chosen);
  fill(facts, ...counts(lane.jobs, lane.down), !plan.isShop && solving);
  if (!heading.isConnected) return;
  if (plan.isShop) {
    fill(heading, element('h3', '', plan.title ?? plan.machine),
      element('small', '', `${counted(plan.orders.size, 'order')} · `, ...counts(plan.jobs, false), solving));
  } else {
    fill(heading, element('h3', '', 'Lone machines'));
  }
}

function showLoad({ load }, share) {
  load.title = 'Load: the share of its working time on show that jobs and changeovers take';
  if (share === null) fill(load, '–');
  else fill(load, `${Math.round(100 * share)}%`, element('span', 'track', trackMark('frozen', 0, share)));
}
