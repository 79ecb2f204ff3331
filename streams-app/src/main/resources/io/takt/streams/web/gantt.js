// The chart's lanes, and how people move around in it.

class Gantt {
  /** For each lane on show, by key: the lane, and its elements. */
  #rows = new Map();
  #scale = PLAIN_SCALE;
  #chosen = { query: '' };
  #pointed = null;
  #pending = false;
  #dragged = false;
  /** The span of time on show, or null while the chart follows the plans' own extent. */
  #window = null;

  constructor({ now, onChoose }) {
    this.now = now;
    this.onChoose = onChoose;
    byId('zoom-in').onclick = () => this.#zoom(0.5);
    byId('zoom-out').onclick = () => this.#zoom(2);
    byId('zoom-fit').onclick = () => this.fit();
    this.#listen(byId('gantt'));
    new ResizeObserver(() => this.draw()).observe(byId('axis'));
    matchMedia('(prefers-color-scheme: dark)').onchange = () => this.draw();
  }

  /** Keeps each machine's elements, so that a new revision disturbs neither focus nor a drag. */
  show(lanes, scale, chosen) {
    this.#scale = scale;
    const [was, is] = [this.#chosen.job, chosen.job];
    const movedAway = is && is.job === was?.job && this.#inSight(was) && !this.#inSight(is);
    this.#chosen = chosen;
    const before = this.#rows;
    this.#rows = new Map(lanes.map((lane) => [laneKey(lane), { ...(before.get(laneKey(lane)) ?? this.#newRow(lane)), lane }]));
    const rows = [...this.#rows.values()];
    // A heading begins each shop, and the lone machines that follow one.
    const nodes = rows.flatMap(({ lane: { plan }, heading, row }, index) => {
      const above = rows[index - 1]?.lane.plan;
      return plan !== above && (plan.isShop || above?.isShop) ? [heading, row] : [row];
    });
    const shown = byId('lanes').children;
    if (shown.length !== nodes.length || nodes.some((node, index) => node !== shown[index])) {
      byId('lanes').replaceChildren(...nodes);
    }
    rows.forEach((row) => labelRow(row, row.lane === chosen.lane));
    this.#pointed &&= this.#rows.get(laneKey(this.#pointed.lane))?.lane.plan.byJob.get(this.#pointed.job) ?? null;
    if (movedAway) this.reveal(is.partOf.steps);
    this.draw();
  }

  fit() {
    this.#window = null;
    this.draw();
  }

  /** Zooms to some jobs and their neighbours. */
  reveal(jobs) {
    const from = Math.min(...jobs.map((job) => job.start));
    const to = Math.max(...jobs.map((job) => job.end));
    const [first, last] = this.#extent();
    const margin = (jobs.length > 1 ? 0.3 : 6) * (to - from) || (last - first) / 20;
    this.#move(from - margin, to + margin);
  }

  draw() {
    if (this.#pending) return;
    this.#pending = true;
    requestAnimationFrame(() => {
      this.#pending = false;
      const frame = this.#frame();
      byId('zone').textContent = [this.#scale.day?.(frame.from), this.#scale.name].filter(Boolean).join(' · ');
      paintAxis(byId('axis'), frame);
      const [first, last] = this.#planned();
      const middles = new Map([...this.#rows.values()].map(({ lane, row }) => [lane, row.offsetTop + row.offsetHeight / 2]));
      this.#rows.forEach(({ lane, canvas }) => paintLane(canvas, lane, frame));
      this.#rows.forEach((row) => showLoad(row, loadOf(row.lane, Math.max(first, frame.from), Math.min(last, frame.to))));
      showLinks(this.#chosen.job, frame, (lane) => middles.get(lane));
    });
  }

  #newRow(first) {
    const lane = () => this.#rows.get(laneKey(first)).lane;
    const row = newRow(first);
    row.label.onclick = () => this.onChoose(lane());
    row.canvas.onclick = (event) => this.#dragged || this.onChoose(lane(), this.#jobAt(lane(), event));
    row.canvas.onpointermove = (event) => this.#point(event.buttons ? null : this.#jobAt(lane(), event), event);
    row.canvas.onpointerleave = (event) => this.#point(null, event);
    return row;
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

  #inSight(job) {
    return this.#window === null || (job.end >= this.#window[0] && job.start <= this.#window[1]);
  }

  /** From the first start or changeover to the last end. */
  #planned() {
    const lanes = [...this.#rows.values()].map((row) => row.lane).filter((lane) => lane.jobs.length > 0);
    const now = this.now();
    if (lanes.length === 0) return now === null ? [0, 1] : [now - HOUR, now + 7 * HOUR];
    const from = Math.min(...lanes.map(({ jobs }) => (jobs[0].changeover ?? jobs[0]).start));
    const to = Math.max(...lanes.map(({ jobs }) => jobs.at(-1).end));
    return [from, to > from ? to : from + (now === null ? 1 : HOUR)];
  }

  #extent() {
    const [from, to] = this.#planned();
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
      ...emphasis(this.#chosen),
      chosen: this.#chosen.job,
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

  /** A changeover counts as part of its job, and a finger may be a little off. */
  #jobAt(lane, event) {
    const [from, to] = this.#window ?? this.#extent();
    const time = from + (to - from) * this.#share(event);
    const reach = ((event.pointerType === 'touch' ? 12 : 2) * (to - from)) / byId('axis').clientWidth;
    const [exact] = within(lane.jobs, time, time);
    const [changeover] = within(lane.changeovers, time, time);
    const [near] = within(lane.jobs, time - reach, time + reach);
    return exact ?? changeover?.job ?? near ?? null;
  }

  #point(job, event) {
    showTip(job, this.#scale, event);
    if (job === this.#pointed) return;
    this.#pointed = job;
    this.draw();
  }
}

/** How strongly each job is painted: the chosen order in full, the jobs that it waits for less, and all others faintly. */
function emphasis({ job: chosen, query }) {
  const order = chosen?.partOf;
  if (order && (order.late || order.steps.length > 1)) {
    const critical = order.late ? explainDelay(order).steps : new Map();
    const holders = new Set([...critical.values()].flatMap((step) => step.holders));
    return { narrowed: true, strength: (job) => (job.partOf === order || critical.has(job) ? 1 : holders.has(job) ? 0.65 : 0.3) };
  }
  return { narrowed: query !== '', strength: (job) => (query === '' || jobMatches(job, query) ? 1 : 0.22) };
}
