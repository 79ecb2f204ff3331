// The chosen machine's jobs as a table, which is also the chart's form for a screen reader.

/** A bar on a track, between two shares of its width. */
function trackMark(className, from, to) {
  const mark = element('i', className);
  Object.assign(mark.style, { left: `${100 * from}%`, width: `${100 * (to - from)}%` });
  return mark;
}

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

  show(plan, scale, query) {
    byId('detail').hidden = plan === undefined;
    if (plan === undefined || (plan === this.#shown.plan && query === this.#shown.query)) return;
    if (plan.machine !== this.#shown.plan?.machine || query !== this.#shown.query) {
      this.#limit = JobList.#BATCH;
      byId('jobs-scroll').scrollTop = 0;
    }
    this.#shown = { plan, scale, query };
    const gap = gapOf(plan.cost, plan.lowerBound);
    byId('detail-name').textContent = plan.machine;
    byId('detail-facts').textContent = [
      `cost ${number(plan.cost)}`,
      gap !== null && (gap === 0 ? 'proven optimal' : `within ${percent(gap)} of optimal`),
      plan.revision !== undefined && `revision ${plan.revision}${plan.final ? ', final' : ''}`,
      `method ${plan.method}`,
    ].filter(Boolean).join(' · ');
    this.#fill();
  }

  #fill() {
    const { plan, query } = this.#shown;
    const wanted = [...plan.jobs.entries()].filter(([, job]) => matches(plan.machine, query) || jobMatches(job, query));
    const listed = wanted.slice(0, this.#limit);
    const span = [listed[0]?.[1].start, listed.at(-1)?.[1].end];
    byId('jobs').replaceChildren(...listed.map(([index, job]) => this.#row(index, job, span)));
    byId('more-jobs').hidden = wanted.length <= this.#limit;
    byId('more-jobs').textContent = `Show more (${number(wanted.length - this.#limit)} left)`;
  }

  #row(index, job, [from, to]) {
    const { plan, scale } = this.#shown;
    const time = (value) => scale.time(value, plan.jobs[0].start);
    const share = (time) => (time - from) / (to - from);
    const marks = [trackMark(stateOf(job), share(job.start), share(job.end))];
    if (job.due !== null && job.due >= from && job.due <= to) marks.push(trackMark('due', share(job.due), share(job.due)));
    const row = element('tr', '',
      element('td', 'number', number(index + 1)),
      element('td', '', job.job),
      element('td', '', time(job.start)),
      element('td', '', time(job.end)),
      element('td', '', job.due === null ? '' : time(job.due)),
      element('td', `state ${stateOf(job)}`, stateText(job, scale)),
      element('td', '', element('div', 'track', ...marks)),
      element('td', 'number', number(job.cost)));
    row.onclick = () => this.onChoose(plan.machine, job);
    return row;
  }
}
