// The chosen machine's jobs as a table, which is also the chart's form for a screen reader.

class JobList {
  static #BATCH = 200;
  #limit = JobList.#BATCH;
  #shown = {};

  constructor(onChoose) {
    this.onChoose = onChoose;
    byId('more-jobs').onclick = () => {
      this.#limit += 5 * JobList.#BATCH;
      this.#fill();
    };
  }

  show(lane, scale, query) {
    byId('detail').hidden = lane === undefined;
    const before = this.#shown;
    if (lane === undefined || (lane === before.lane && query === before.query)) return;
    if (lane.name !== before.lane?.name || lane.plan.machine !== before.lane.plan.machine || query !== before.query) {
      this.#limit = JobList.#BATCH;
      byId('jobs-scroll').scrollTop = 0;
    }
    this.#shown = { lane, scale, query };
    const { plan } = lane;
    const gap = usefulGap(plan.cost, plan.lowerBound);
    byId('detail-name').textContent = lane.name;
    byId('detail-facts').textContent = [
      `${plan.isShop ? "the shop's cost" : 'cost'} ${number(plan.cost)}`,
      gap !== null && (gap === 0 ? 'proven optimal' : `within ${percent(gap)} of optimal`),
      plan.revision !== undefined && `revision ${plan.revision}${plan.final ? ', final' : ''}`,
      `method ${plan.method}`,
      plan.tradedCost > 0 && `trades ${number(plan.tradedCost)} for slack`,
    ].filter(Boolean).join(' · ');
    byId('detail').classList.toggle('of-shop', plan.isShop);
    this.#fill();
  }

  #fill() {
    const { lane, query } = this.#shown;
    const wanted = [...lane.jobs.entries()].filter(([, job]) => jobMatches(job, query));
    const listed = wanted.slice(0, this.#limit);
    const span = [listed[0]?.[1].start, listed.at(-1)?.[1].end];
    fill(byId('jobs'), ...listed.map(([index, job]) => this.#row(index, job, span)));
    byId('more-jobs').hidden = wanted.length <= this.#limit;
    byId('more-jobs').textContent = `Show more (${number(wanted.length - this.#limit)} left)`;
  }

  #row(index, job, [from, to]) {
    const { lane, scale } = this.#shown;
    const time = (value) => scale.time(value, lane.jobs[0].start);
    const share = (time) => (time - from) / (to - from || 1);
    const marks = [trackMark(stateOf(job), share(job.start), share(job.end))];
    if (job.due !== null && job.due >= from && job.due <= to) marks.push(trackMark('due', share(job.due), share(job.due)));
    const row = element('tr', '',
      element('td', 'number', number(index + 1)),
      element('td', '', button('link', null, job.job)),
      element('td', 'shop-only', job.partOf.name),
      element('td', 'shop-only', job.changeover && scale.span(job.setup)),
      element('td', '', time(job.start)),
      element('td', '', time(job.end)),
      element('td', '', job.due === null ? '' : time(job.due)),
      element('td', `state ${stateOf(job)}`, stateText(job, scale)),
      element('td', 'timeline', element('div', 'track', ...marks)),
      element('td', 'number', number(job.cost)));
    row.onclick = () => this.onChoose(job);
    return keyed(job.job, row);
  }
}
