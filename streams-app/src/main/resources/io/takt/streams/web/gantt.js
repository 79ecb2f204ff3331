// The chart's lanes, and how people move around in it.

/**
 * A plan is {machine, revision, final, down, cost, lowerBound, jobs, pauses}. A job is {job, start, end, due, lateness,
 * cost, pinned, frozen} and a pause is {start, end}, with all times as numbers on the scale.
 */
class Gantt {
  #lanes = new Map();
  #scale = PLAIN_SCALE;
  #query = '';
  #pointed = null;
  #pending = false;
  #dragged = false;
  /** The span of time on show, or null while the chart follows the plans' own extent. */
  #window = null;

  constructor({ now, onSelect }) {
    this.now = now;
    this.onSelect = onSelect;
    byId('zoom-in').onclick = () => this.#zoom(0.5);
    byId('zoom-out').onclick = () => this.#zoom(2);
    byId('zoom-fit').onclick = () => this.fit();
    this.#listen(byId('gantt'));
    new ResizeObserver(() => this.draw()).observe(byId('axis'));
    matchMedia('(prefers-color-scheme: dark)').onchange = () => this.draw();
  }

  /** Keeps each machine's elements, so that a new revision disturbs neither focus nor a drag. */
  show(plans, scale, selected, query) {
    this.#scale = scale;
    this.#query = query;
    const before = [...this.#lanes.keys()];
    const laneOf = (machine) => this.#lanes.get(machine) ?? this.#newLane(machine);
    this.#lanes = new Map(plans.map((plan) => [plan.machine, { ...laneOf(plan.machine), plan }]));
    if (before.length !== plans.length || plans.some((plan, index) => plan.machine !== before[index])) {
      byId('lanes').replaceChildren(...[...this.#lanes.values()].map((lane) => lane.row));
    }
    for (const { plan, label, facts } of this.#lanes.values()) {
      const late = plan.jobs.filter((job) => job.lateness > 0).length;
      const alerts = [plan.down && 'down', late > 0 && `${number(late)} late`].filter(Boolean);
      facts.replaceChildren(
        counted(plan.jobs.length, 'job'),
        ...alerts.flatMap((text) => [' · ', element('span', 'alert', text)]),
        plan.final ? '' : ' · solving');
      label.setAttribute('aria-pressed', plan.machine === selected);
    }
    this.draw();
  }

  fit() {
    this.#window = null;
    this.draw();
  }

  /** Zooms to a job and its neighbours. */
  reveal(machine, job) {
    const margin = 6 * (job.end - job.start);
    this.#pointed = { machine, job: job.job };
    this.#move(job.start - margin, job.end + margin);
  }

  draw() {
    if (this.#pending) return;
    this.#pending = true;
    requestAnimationFrame(() => {
      this.#pending = false;
      const frame = this.#frame();
      byId('zone').textContent = [this.#scale.day?.(frame.from), this.#scale.name].filter(Boolean).join(' · ');
      paintAxis(byId('axis'), frame);
      this.#lanes.forEach((lane) => paintLane(lane.canvas, lane.plan, frame));
    });
  }

  #newLane(machine) {
    const facts = element('small', '');
    const label = element('button', '', element('strong', '', machine), facts);
    const canvas = element('canvas', '');
    label.title = machine;
    label.onclick = () => this.onSelect(machine);
    canvas.setAttribute('role', 'img');
    canvas.setAttribute('aria-label', `Plan of ${machine}; choose the machine to list its jobs`);
    canvas.onclick = () => this.#dragged || this.onSelect(machine);
    canvas.onpointermove = (event) => this.#point(machine, event.buttons ? null : this.#jobAt(machine, event), event);
    canvas.onpointerleave = (event) => this.#point(machine, null, event);
    return { row: element('div', 'lane', label, canvas), label, facts, canvas };
  }

  #listen(chart) {
    const onCanvas = (event) => event.target instanceof HTMLCanvasElement;
    chart.addEventListener('wheel', (event) => {
      const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
      if (!onCanvas(event) || !(event.ctrlKey || event.metaKey || sideways)) return;
      event.preventDefault();
      if (sideways) this.#pan(event.deltaX / event.target.clientWidth);
      else this.#zoom(Math.exp(Math.max(-40, Math.min(40, event.deltaY)) / 120), this.#share(event));
    }, { passive: false });
    chart.ondblclick = (event) => onCanvas(event) && this.#zoom(0.4, this.#share(event));
    chart.onpointerdown = (down) => {
      if (!onCanvas(down)) return;
      let last = down.clientX;
      this.#dragged = false;
      down.target.setPointerCapture(down.pointerId);
      chart.onpointermove = (event) => {
        this.#dragged ||= Math.abs(event.clientX - down.clientX) > 3;
        if (!this.#dragged) return;
        this.#pan((last - event.clientX) / down.target.clientWidth);
        last = event.clientX;
      };
    };
    chart.onpointerup = chart.onpointercancel = () => (chart.onpointermove = null);
    chart.onkeydown = (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.key === 'ArrowLeft' || event.key === 'ArrowRight') this.#pan(event.key === 'ArrowLeft' ? -0.2 : 0.2);
      if (event.key === '+' || event.key === '-') this.#zoom(event.key === '+' ? 0.5 : 2);
    };
  }

  #extent() {
    const plans = [...this.#lanes.values()].map((lane) => lane.plan).filter((plan) => plan.jobs.length > 0);
    const now = this.now();
    if (plans.length === 0) return now === null ? [0, 1] : [now - HOUR, now + 7 * HOUR];
    const from = Math.min(...plans.map((plan) => plan.jobs[0].start));
    const to = Math.max(...plans.map((plan) => plan.jobs.at(-1).end));
    const margin = (to - from) / 50;
    return [from - margin, to + margin];
  }

  #frame() {
    const [from, to] = this.#window ?? this.#extent();
    const width = byId('axis').clientWidth;
    const now = this.now();
    return {
      from,
      to,
      width,
      x: (time) => ((time - from) / (to - from)) * width,
      ticks: this.#scale.ticks(from, to, Math.max(2, width / 84)),
      now: now !== null && now >= from && now <= to ? now : null,
      colours: palette(),
      query: this.#query,
      pointed: this.#pointed,
    };
  }

  /** Keeps the window inside the plans, and wide enough for its numbers to stay apart. */
  #move(from, to) {
    const [first, last] = this.#extent();
    const length = Math.max(to - from, (last - first) / 1e6, Math.abs(last) * 1e-11);
    const start = Math.max(first, Math.min(from, last - length));
    this.#window = length >= last - first ? null : [start, start + length];
    this.draw();
  }

  #zoom(factor, anchor = 0.5) {
    const [from, to] = this.#window ?? this.#extent();
    const fixed = from + (to - from) * anchor;
    this.#move(fixed - (fixed - from) * factor, fixed + (to - fixed) * factor);
  }

  #pan(share) {
    if (this.#window === null) return;
    const [from, to] = this.#window;
    this.#move(from + (to - from) * share, to + (to - from) * share);
  }

  #share(event) {
    const box = byId('axis').getBoundingClientRect();
    return (event.clientX - box.left) / box.width;
  }

  #jobAt(machine, event) {
    const [from, to] = this.#window ?? this.#extent();
    const time = from + (to - from) * this.#share(event);
    const pixel = (to - from) / byId('axis').clientWidth;
    const { jobs } = this.#lanes.get(machine).plan;
    const [exact] = within(jobs, time, time);
    const [near] = within(jobs, time - 2 * pixel, time + 2 * pixel);
    return exact ?? near ?? null;
  }

  #point(machine, job, event) {
    const tip = byId('tip');
    tip.hidden = job === null;
    this.#pointed = job && { machine, job: job.job };
    this.draw();
    if (job === null) return;
    const time = this.#scale.exactTime;
    const facts = [
      ['State', stateText(job, this.#scale)],
      ...(job.order && job.order !== job.job ? [['Order', job.order]] : []),
      ...(job.changeover ? [['Changeover', `${time(job.changeover.start)} to ${time(job.changeover.end)}`]] : []),
      ['Start', time(job.start)],
      ['End', time(job.end)],
      ...(job.due === null ? [] : [['Due', time(job.due)]]),
      ['Cost', number(job.cost)],
    ];
    tip.replaceChildren(
      element('strong', `state ${stateOf(job)}`, job.job),
      element('dl', '', ...facts.flatMap(([name, value]) => [element('dt', '', name), element('dd', '', value)])));
    tip.style.left = '0';
    tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 24))}px`;
    const below = event.clientY + 24;
    tip.style.top = `${below + tip.offsetHeight < innerHeight ? below : event.clientY - 16 - tip.offsetHeight}px`;
  }
}
