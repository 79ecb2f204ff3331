// Paints the chart. It uses a canvas, so that a machine with 20,000 jobs moves as smoothly as one with 20.

const BAR_TOP = 10;
const BAR_HEIGHT = 35;
const LINE_HEIGHT = 13;

/** The style sheet's colours, read at each draw so that they follow the light or dark theme. */
function palette() {
  const style = getComputedStyle(document.body);
  const names = ['card', 'text', 'muted', 'line', 'on-time', 'late', 'running', 'frozen', 'pause'];
  const colours = names.map((name) => [name, style.getPropertyValue(`--${name}`)]);
  return { font: style.fontFamily, ...Object.fromEntries(colours) };
}

/** Clears a canvas, and scales it to the screen's own pixels. */
function freshContext(canvas) {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const context = canvas.getContext('2d');
  context.scale(devicePixelRatio, devicePixelRatio);
  context.textBaseline = 'middle';
  return context;
}

/** The index of the first span that ends after a time. Jobs and pauses are both in order. */
function firstEndingAfter(spans, time) {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle].end > time) high = middle;
    else low = middle + 1;
  }
  return low;
}

function* within(spans, from, to) {
  for (let index = firstEndingAfter(spans, from); index < spans.length && spans[index].start < to; index++) {
    yield spans[index];
  }
}

/** The stretches in which a job is worked on: its span, less the pauses. */
function* stretches(job, pauses) {
  let start = job.start;
  for (const pause of within(pauses, job.start, job.end)) {
    if (pause.start > start) yield [start, pause.start];
    start = pause.end;
  }
  if (job.end > start) yield [start, job.end];
}

function paintAxis(canvas, frame) {
  const context = freshContext(canvas);
  const { colours, x } = frame;
  const nowAt = frame.now === null ? -Infinity : x(frame.now);
  for (const tick of frame.ticks) {
    const left = Math.round(x(tick.time));
    context.fillStyle = tick.major ? colours.pause : colours.line;
    context.fillRect(left, 0, 1, canvas.clientHeight);
    context.font = `${tick.major ? 600 : 400} 11px ${colours.font}`;
    context.fillStyle = tick.major ? colours.text : colours.muted;
    const right = left + 6 + context.measureText(tick.label).width;
    if (right < frame.width && (right < nowAt - 18 || left > nowAt + 14)) context.fillText(tick.label, left + 6, 15);
  }
  if (frame.now !== null) {
    context.fillStyle = colours.text;
    fillRounded(context, nowAt - 17, 6, 34, 17, 8);
    context.fillRect(Math.round(nowAt), 20, 1, 10);
    context.font = `600 10px ${colours.font}`;
    context.textAlign = 'center';
    context.fillStyle = colours.card;
    context.fillText('now', nowAt, 14.5);
  }
}

function paintLane(canvas, plan, frame) {
  const context = freshContext(canvas);
  const height = canvas.clientHeight;
  const { colours, x } = frame;
  for (const tick of frame.ticks) {
    context.fillStyle = tick.major ? colours.pause : colours.line;
    context.fillRect(Math.round(x(tick.time)), 0, 1, height);
  }
  for (const pause of within(plan.pauses, frame.from, frame.to)) {
    paintPause(context, Math.max(0, x(pause.start)), Math.min(frame.width, x(pause.end)), height, colours);
  }
  context.fillStyle = colours.frozen;
  for (const { changeover } of plan.jobs.filter((job) => job.changeover?.end > frame.from && job.changeover.start < frame.to)) {
    for (const [start, end] of stretches(changeover, plan.pauses)) {
      context.fillRect(x(start), BAR_TOP + BAR_HEIGHT / 3, x(end) - x(start), BAR_HEIGHT / 3);
    }
  }
  const faded = (job) => frame.query !== '' && !matches(plan.machine, frame.query) && !jobMatches(job, frame.query);
  const visible = [...within(plan.jobs, frame.from, frame.to)];
  context.font = `500 11px ${colours.font}`;
  context.globalAlpha = 0.2;
  visible.filter(faded).forEach((job) => paintJob(context, job, plan.pauses, frame, 1));
  context.globalAlpha = 1;
  // A job that was searched for must show even where it is thinner than a pixel.
  const leastWidth = frame.query ? 2 : 1;
  visible.filter((job) => !faded(job)).forEach((job) => paintJob(context, job, plan.pauses, frame, leastWidth));
  const pointed = visible.find((job) => frame.pointed?.machine === plan.machine && frame.pointed.job === job.job);
  if (pointed) paintPointer(context, pointed, frame, height);
  if (frame.now !== null) {
    context.fillStyle = colours.text;
    context.fillRect(Math.round(x(frame.now)), 0, 1, height);
  }
}

function paintPause(context, left, right, height, colours) {
  context.save();
  context.beginPath();
  context.rect(left, 0, right - left, height);
  context.clip();
  context.fillStyle = context.strokeStyle = colours.pause;
  context.globalAlpha = 0.16;
  context.fill();
  context.globalAlpha = 0.6;
  context.beginPath();
  for (let line = left - (left % 7); line < right + height; line += 7) {
    context.moveTo(line, 0);
    context.lineTo(line - height, height);
  }
  context.stroke();
  context.restore();
}

function paintJob(context, job, pauses, frame, leastWidth) {
  const { colours } = frame;
  const x = (time) => Math.min(frame.width + 8, Math.max(-8, frame.x(time)));
  const pieces = [...stretches(job, pauses)].map(([start, end]) => [x(start), x(end) - x(start)]);
  context.fillStyle = colours[stateOf(job)];
  pieces.slice(1).forEach(([resumes], before) => {
    const pausesAt = pieces[before][0] + pieces[before][1];
    context.fillRect(pausesAt - 1, BAR_TOP + BAR_HEIGHT / 2 - 0.5, resumes - pausesAt + 2, 1);
  });
  for (const [left, width] of pieces) {
    context.fillStyle = colours[stateOf(job)];
    if (width > 4) {
      fillRounded(context, left + 0.75, BAR_TOP, width - 1.5, BAR_HEIGHT, Math.min(4, width / 5));
    } else {
      // Whole pixels, or a run of thin bars blurs into a pale band.
      const edge = Math.floor(left);
      const seam = width > 2.5 ? 0.5 : 0;
      context.fillRect(edge, BAR_TOP, Math.max(leastWidth, Math.floor(left + width) - edge - seam), BAR_HEIGHT);
    }
    if (job.lateness > 0 && stateOf(job) !== 'late') {
      context.fillStyle = colours.late;
      context.fillRect(left + 0.75, BAR_TOP + BAR_HEIGHT + 2, Math.max(1, width - 1.5), 3);
    }
    paintLabel(context, job.job, Math.max(left, 0) + 5, Math.min(left + width, frame.width) - 3);
  }
}

function paintLabel(context, text, left, right) {
  const lines = right - left > 18 ? labelLines(context, text, right - left) : [];
  const first = BAR_TOP + BAR_HEIGHT / 2 + 0.5 - ((lines.length - 1) * LINE_HEIGHT) / 2;
  context.fillStyle = '#fff';
  lines.forEach((line, index) => context.fillText(line, left, first + index * LINE_HEIGHT));
}

/** Outlines the job under the pointer, and marks when it is due. */
function paintPointer(context, job, frame, height) {
  const { x, colours } = frame;
  context.strokeStyle = context.fillStyle = colours.text;
  context.lineWidth = 1.5;
  context.beginPath();
  context.roundRect(x(job.start) - 0.5, BAR_TOP - 1.5, x(job.end) - x(job.start) + 1, BAR_HEIGHT + 3, 5);
  context.stroke();
  if (job.due !== null) {
    context.fillRect(x(job.due) - 0.75, 0, 1.5, height);
    context.beginPath();
    [[-5, 0], [5, 0], [0, 7]].forEach(([across, down]) => context.lineTo(x(job.due) + across, down));
    context.fill();
  }
}

function fillRounded(context, left, top, width, height, radius) {
  context.beginPath();
  context.roundRect(left, top, width, height, radius);
  context.fill();
}

/** A label on one line, or broken at its first space if it is too long for that. */
function labelLines(context, text, room) {
  const space = text.indexOf(' ');
  if (space < 0 || context.measureText(text).width <= room) return [fitted(context, text, room)];
  const lines = [text.slice(0, space), text.slice(space + 1)].map((line) => fitted(context, line, room));
  return lines[0] === '' ? [] : [lines[0], lines[1] || '…'];
}

/** As much of a label as fits, or nothing if too little of it would. */
function fitted(context, text, room) {
  const width = context.measureText(text).width;
  if (width <= room) return text;
  const letters = [...text];
  let kept = Math.floor((letters.length * room) / width);
  const cut = () => `${letters.slice(0, kept).join('').trimEnd()}…`;
  while (kept > 0 && context.measureText(cut()).width > room) kept--;
  return kept >= 3 ? cut() : '';
}

const matches = (text, query) => text.toLowerCase().includes(query);
const jobMatches = (job, query) => matches(job.job, query) || matches(job.order ?? '', query);
