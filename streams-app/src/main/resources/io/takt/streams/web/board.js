// The whole page: totals, one page of lanes, and the chosen machine.

const LANES_PER_PAGE = 12;
const BY_NAME = new Intl.Collator('en', { numeric: true });

/**
 * Shows a source of plans, which has:
 * - scale, and now(): the time of the line on the chart, or null;
 * - machines: a summary of each, {machine, cost, lowerBound, jobCount, lateCount}, with listedCost if it is known;
 * - plan(machine), which may be undefined until it has loaded;
 * - showProgress(machine), which fills the card that shows how the plan got better.
 */
class Board {
  #page = 0;
  #selected = null;
  #query = '';

  /** The listener hears when the reader asks for other machines. */
  constructor(source, onChange = () => {}) {
    this.source = source;
    const update = (change) => (value) => {
      change(value);
      this.render();
      onChange();
    };
    this.gantt = new Gantt({ now: () => this.source.now(), onSelect: update((machine) => (this.#selected = machine)) });
    this.jobs = new JobList((machine, job) => this.gantt.reveal(machine, job));
    byId('page-back').onclick = update(() => this.#page--);
    byId('page-next').onclick = update(() => this.#page++);
    byId('find').oninput = update(() => this.#find(byId('find').value.trim().toLowerCase()));
    addEventListener('resize', () => this.render());
  }

  /** The machines on this page. A search that names machines leaves only those. */
  visible() {
    const listed = this.#listed();
    this.#page = Math.max(0, Math.min(this.#page, Math.ceil(listed.length / LANES_PER_PAGE) - 1));
    return listed.slice(this.#page * LANES_PER_PAGE, (this.#page + 1) * LANES_PER_PAGE);
  }

  selected() {
    const visible = this.visible();
    return visible.includes(this.#selected) ? this.#selected : visible[0];
  }

  render() {
    const { source } = this;
    const visible = this.visible();
    const selected = this.selected();
    const plans = visible.map((machine) => source.plan(machine)).filter(Boolean);
    showTotals(source.machines);
    byId('no-plans').hidden = source.machines.length > 0;
    this.gantt.show(plans, source.scale, selected, this.#query);
    this.jobs.show(source.plan(selected), source.scale, this.#query);
    source.showProgress(selected);
    this.#showPager(visible.length);
  }

  #listed() {
    const all = this.source.machines.map((summary) => summary.machine).sort(BY_NAME.compare);
    const named = all.filter((machine) => matches(machine, this.#query));
    return named.length > 0 ? named : all;
  }

  #find(query) {
    this.#query = query;
    const holds = (machine) => this.source.plan(machine)?.jobs.some((job) => jobMatches(job, query));
    if (!holds(this.selected())) this.#selected = this.visible().find(holds) ?? this.#selected;
  }

  #showPager(shown) {
    const total = this.#listed().length;
    const first = this.#page * LANES_PER_PAGE;
    byId('pager').hidden = total <= LANES_PER_PAGE;
    byId('page-range').textContent = `Machines ${first + 1} to ${first + shown} of ${number(total)}`;
    byId('page-back').disabled = first === 0;
    byId('page-next').disabled = first + shown >= total;
  }
}

function showTotals(machines) {
  const total = (field) => sum(machines, (machine) => machine[field] ?? 0);
  const [jobs, late, cost, listed] = ['jobCount', 'lateCount', 'cost', 'listedCost'].map(total);
  // Costs are never negative, so a machine with no bound counts as bounded by zero.
  const bound = machines.some((machine) => machine.lowerBound !== null) ? total('lowerBound') : null;
  const gap = gapOf(cost, bound);
  const tile = (name, value, note = '', className = '') =>
    element('div', '', element('dt', '', name), element('dd', className, value, element('small', '', note)));
  byId('tiles').replaceChildren(
    tile('Jobs', number(jobs), `on ${counted(machines.length, 'machine')}`),
    tile('Late', number(late), late > 0 ? percent(late / jobs) : '', late > 0 ? 'alert' : ''),
    tile('Cost', shortNumber(cost)),
    ...(listed > 0 ? [tile('Saving', percent(1 - cost / listed), "on the file's order")] : []),
    gap === null
      ? tile('Certified gap', '–', 'no bound')
      : tile('Certified gap', percent(gap), gap === 0 ? 'proven optimal' : 'above optimal, at most'));
}

function showModel(version) {
  byId('model').hidden = version === null;
  byId('model').textContent = `Model: ${version}`;
}
