// The whole page, and what the reader has chosen on it: a page of lanes, a machine, and perhaps a job.

/**
 * Shows a source of plans, which has:
 * - scale, and now(): the time of the line on the chart, or null;
 * - summaries: one for each plan, as /api/machines gives them, with listedCost if it is known;
 * - plan(machine), from readPlan, which may be undefined until it has loaded;
 * - showProgress(machine), which fills the card that shows how the plan got better;
 * - laneControls(lane) and jobControls(job): the links and buttons for them.
 */
class Board {
  #page = 0;
  #paged = {};
  #query = '';
  /** By name, as each revision brings new objects. */
  #chosen = {};
  /** What had the focus before the chosen job's card took it. */
  #opener = null;

  /** The listener hears when the reader may have asked for other plans. */
  constructor(source, onChange = () => {}) {
    this.source = source;
    const update = (change) => (...values) => {
      change(...values);
      this.render();
      onChange();
    };
    const choose = update((lane, job) => (this.#chosen = { machine: lane.plan.machine, lane: lane.name, job: job?.job }));
    const turnTo = update((job) => this.#turnTo(job.lane));
    this.reveal = (job, around = [job]) => {
      if (!byId('chosen').contains(document.activeElement)) this.#opener = document.activeElement;
      turnTo(job);
      choose(job.lane, job);
      this.gantt.reveal(around);
      byId('gantt').scrollIntoView({ block: 'nearest' });
      byId('chosen').focus();
    };
    this.close = update(() => {
      if (byId('chosen').contains(document.activeElement)) this.#opener?.focus({ preventScroll: true });
      this.#chosen.job = undefined;
    });
    this.gantt = new Gantt({ now: () => this.source.now(), onChoose: choose });
    this.jobs = new JobList(this.reveal);
    byId('page-back').onclick = update(() => this.#page--);
    byId('page-next').onclick = update(() => this.#page++);
    byId('find').oninput = update(() => this.#find(byId('find').value.trim().toLowerCase()));
    byId('find').addEventListener('keydown', (event) => event.key === 'Enter' && this.#revealFound());
    addEventListener('keydown', (event) => event.key === 'Escape' && !event.target.closest('dialog') && this.close());
    addEventListener('resize', () => this.render());
  }

  /** The names of the plans on this page. */
  visible() {
    return this.#parts().map((part) => part.machine);
  }

  /** The name of the chosen machine's plan. */
  selected() {
    const visible = this.visible();
    return visible.includes(this.#chosen.machine) ? this.#chosen.machine : visible[0];
  }

  render() {
    const { source } = this;
    const lanes = this.#lanes();
    const plans = present(this.visible().map((machine) => source.plan(machine)));
    const own = lanes.filter((lane) => lane.plan.machine === this.selected());
    const job = this.selected() === this.#chosen.machine ? own[0]?.plan.byJob.get(this.#chosen.job) : undefined;
    const lane = job?.lane ?? own.find(({ name }) => name === this.#chosen.lane) ?? own[0];
    const query = this.#paged.narrowed ? '' : this.#query;
    showTotals(source.summaries);
    byId('no-plans').hidden = source.summaries.length > 0;
    showLegend(plans);
    this.gantt.show(lanes, source.scale, { lane, job, query });
    this.jobs.show(lane, source.scale, query);
    showChosen(lane, job, this);
    showLateOrders(plans, query, job, this);
    showWaiting(plans, query);
    source.showProgress(this.selected());
    showPager(this.#paged.pages, this.#page);
  }

  #parts() {
    const { summaries } = this.source;
    if (this.#paged.summaries !== summaries || this.#paged.query !== this.#query) {
      this.#paged = { ...paginate(summaries, this.#query), summaries, query: this.#query };
    }
    this.#page = Math.max(0, Math.min(this.#page, this.#paged.pages.length - 1));
    return this.#paged.pages[this.#page] ?? [];
  }

  #lanes() {
    const lanesOf = ({ machine, names }) => names.map((name) => this.source.plan(machine)?.lanes.get(name));
    return present(this.#parts().flatMap(lanesOf));
  }

  /** An order's next step may be on a machine that the search or the page leaves out. */
  #turnTo(lane) {
    if (this.#lanes().includes(lane)) return;
    this.#query = byId('find').value = '';
    this.#parts();
    this.#page = this.#paged.pages.findIndex((page) =>
      page.some(({ machine, names }) => machine === lane.plan.machine && names.includes(lane.name)));
  }

  #find(query) {
    this.#query = query;
    if (query === '') return;
    const holders = this.#lanes().filter((lane) => lane.jobs.some((job) => jobMatches(job, query)));
    const isChosen = ({ plan, name }) => plan.machine === this.#chosen.machine && name === this.#chosen.lane;
    const lane = holders.find(isChosen) ?? holders[0];
    this.#chosen = lane ? { machine: lane.plan.machine, lane: lane.name } : { ...this.#chosen, job: undefined };
  }

  #revealFound() {
    const found = this.#lanes().flatMap((lane) => lane.jobs.filter((job) => jobMatches(job, this.#query)));
    const job = found.find((each) => [each.job, each.partOf.name].some((name) => name.toLowerCase() === this.#query)) ?? found[0];
    if (job && this.#query !== '') this.reveal(job, job.partOf.steps);
  }
}

/** Leaves out the rarer keys unless the page has a use for them. */
function showLegend(plans) {
  const any = (test) => plans.some((plan) => plan.jobs.some(test));
  byId('late-order-key').hidden = !any((job) => stateOf(job) === 'late-order');
  byId('frozen-key').hidden = !any((job) => job.frozen);
  byId('pin-key').hidden = !any((job) => job.pin);
  byId('changeover-key').hidden = !any((job) => job.changeover);
  byId('breakdown-key').hidden = !plans.some((plan) => plan.down);
}
