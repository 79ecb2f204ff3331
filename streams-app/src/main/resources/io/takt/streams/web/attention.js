// The lists of what needs a planner's attention in the plans on show: late orders, and jobs that have no place yet.

const LISTED = 50;

function showLateOrders(plans, query, chosen, board) {
  const late = plans
    .flatMap((plan) => [...plan.orders.values()])
    .filter((order) => order.late && order.steps.some((step) => jobMatches(step, query)))
    .sort((a, b) => b.late.lateness - a.late.lateness);
  showList('late', late, (order) => {
    const { plan } = order.late.lane;
    const lateness = board.source.scale.span(order.late.lateness);
    const choose = button(order === chosen?.partOf ? 'current' : '', () => board.reveal(order.late, order.steps),
      element('span', 'row', element('b', '', order.name), element('span', 'alert', lateness)),
      element('small', '', longestWait(order)));
    return keyed(`${plan.machine}\n${order.name}`, element('li', '', choose));
  });
}

function longestWait(order) {
  const waits = [...explainDelay(order).steps].flatMap(([{ lane }, { lengths }]) =>
    lengths.filter(([cause]) => cause !== 'work').map(([cause, length]) => ({ machine: lane.name, cause, length })));
  const [wait] = waits.sort((a, b) => b.length - a.length);
  if (wait === undefined) return 'waits for nothing';
  const { cause, machine } = wait;
  const what = { busy: machine, release: CAUSES.release, pin: CAUSES.pin }[cause] ?? `${CAUSES[cause]} on ${machine}`;
  return `waits longest for ${what}`;
}

function showWaiting(plans, query) {
  const waiting = plans
    .flatMap((plan) => plan.waiting.map((entry) => ({ ...entry, plan })))
    .filter(({ job }) => matches(job, query));
  showList('waiting', waiting, ({ job, reason, plan }) =>
    element('li', 'padded', element('b', '', job), element('small', '', plans.length > 1 && `${plan.machine} · `, reason)));
}

function showList(id, entries, item) {
  const more = entries.length - LISTED;
  byId(id).hidden = entries.length === 0;
  byId(`${id}-count`).textContent = number(entries.length);
  fill(byId(`${id}-list`), ...entries.slice(0, LISTED).map(item),
    more > 0 && element('li', 'padded', `and ${number(more)} more`));
}
