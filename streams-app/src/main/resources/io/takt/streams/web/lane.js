// Paints the chart. It uses a canvas, so that a machine with 20,000 jobs moves as smoothly as one with 20.

const LINE_HEIGHT = 13;

/** The style sheet's colours, read at each draw so that they follow the light or dark theme. */
function palette() {
  const style = getComputedStyle(document.body);
  const names = 'card text muted line on-time late late-order running frozen changeover pause breakdown'.split(' ');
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

function paintLane(canvas, lane, chart) {
  const context = freshContext(canvas);
  const height = canvas.clientHeight;
  const top = Math.round(height * 0.18);
  const frame = { ...chart, bar: { top, height: height - 2 * top, middle: height / 2 } };
  const { colours, x } = frame;
  for (const tick of frame.ticks) {
    context.fillStyle = tick.major ? colours.pause : colours.line;
    context.fillRect(Math.round(x(tick.time)), 0, 1, height);
  }
  for (const pause of within(lane.pauses, frame.from, frame.to)) {
    const colour = lane.breakdown.includes(pause) ? colours.breakdown : colours.pause;
    paintPause(context, Math.max(0, x(pause.start)), Math.min(frame.width, x(pause.end)), height, colour);
  }
  context.fillStyle = colours.changeover;
  for (const changeover of within(lane.changeovers, frame.from, frame.to)) {
    context.globalAlpha = frame.strength(changeover.job);
    for (const [start, end] of stretches(changeover, lane.pauses)) {
      context.fillRect(x(start), frame.bar.middle - 4, x(end) - x(start), 8);
    }
  }
  const visible = [...within(lane.jobs, frame.from, frame.to)];
  context.font = `500 11px ${colours.font}`;
  for (const job of visible.filter((each) => frame.strength(each) < 1)) {
    context.globalAlpha = frame.strength(job);
    paintJob(context, job, frame, 1);
  }
  context.globalAlpha = 1;
  // A job that was searched for or chosen must show even where it is thinner than a pixel.
  visible.filter((job) => frame.strength(job) === 1).forEach((job) => paintJob(context, job, frame, frame.narrowed ? 2 : 1));
  visible.filter((job) => job.pin).forEach((job) => paintPin(context, job, frame));
  const outlined = (job) => job.partOf === frame.chosen?.partOf || job === frame.pointed;
  visible.filter(outlined).forEach((job) => paintOutline(context, job, frame));
  if (frame.pointed?.lane === lane && frame.pointed.due !== null) paintDue(context, frame.pointed, frame, height);
  if (frame.now !== null) {
    context.fillStyle = colours.text;
    context.fillRect(Math.round(x(frame.now)), 0, 1, height);
  }
}

function paintPause(context, left, right, height, colour) {
  context.save();
  context.beginPath();
  context.rect(left, 0, right - left, height);
  context.clip();
  context.fillStyle = context.strokeStyle = colour;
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

function paintJob(context, job, frame, leastWidth) {
  const { colours, bar } = frame;
  const x = (time) => Math.min(frame.width + 8, Math.max(-8, frame.x(time)));
  const worked = job.end > job.start ? [...stretches(job, job.lane.pauses)] : [[job.start, job.end]];
  const pieces = worked.map(([start, end]) => [x(start), x(end) - x(start)]);
  context.fillStyle = colours[stateOf(job)];
  pieces.slice(1).forEach(([resumes], before) => {
    const pausesAt = pieces[before][0] + pieces[before][1];
    context.fillRect(pausesAt - 1, bar.middle - 0.5, resumes - pausesAt + 2, 1);
  });
  for (const [left, width] of pieces) {
    context.fillStyle = colours[stateOf(job)];
    if (width > 4) {
      fillRounded(context, left + 0.75, bar.top, width - 1.5, bar.height, Math.min(4, width / 5));
    } else {
      // Whole pixels, or a run of thin bars blurs into a pale band.
      const edge = Math.floor(left);
      const seam = width > 2.5 ? 0.5 : 0;
      context.fillRect(edge, bar.top, Math.max(leastWidth, Math.floor(left + width) - edge - seam), bar.height);
    }
    if (job.lateness > 0 && stateOf(job) !== 'late') {
      context.fillStyle = colours.late;
      context.fillRect(left + 0.75, bar.top + bar.height + 2, Math.max(1, width - 1.5), 3);
    }
    context.fillStyle = context.globalAlpha < 1 ? colours.text : stateOf(job) === 'late-order' ? '#3b1604' : '#fff';
    paintLabel(context, job.job, Math.max(left, 0) + 5, Math.min(left + width, frame.width) - 3, bar);
  }
}

function paintLabel(context, text, left, right, bar) {
  if (right - left <= 18) return;
  const lines = bar.height > 2 * LINE_HEIGHT ? labelLines(context, text, right - left) : [fitted(context, text, right - left)];
  const first = bar.middle + 0.5 - ((lines.length - 1) * LINE_HEIGHT) / 2;
  lines.forEach((line, index) => context.fillText(line, left, first + index * LINE_HEIGHT));
}

function paintPin(context, job, { x, bar, colours }) {
  context.fillStyle = colours.text;
  context.strokeStyle = colours.card;
  context.lineWidth = 1.5;
  context.beginPath();
  context.arc(x(job.start) + 2, bar.top, 4.5, 0, 2 * Math.PI);
  context.fill();
  context.stroke();
}

function paintOutline(context, job, { x, bar, colours, chosen }) {
  context.strokeStyle = colours.text;
  context.lineWidth = job === chosen ? 2.5 : 1.5;
  context.beginPath();
  context.roundRect(x(job.start) - 0.5, bar.top - 1.5, x(job.end) - x(job.start) + 1, bar.height + 3, 5);
  context.stroke();
}

function paintDue(context, job, { x, colours }, height) {
  context.fillStyle = colours.text;
  context.fillRect(x(job.due) - 0.75, 0, 1.5, height);
  context.beginPath();
  [[-5, 0], [5, 0], [0, 7]].forEach(([across, down]) => context.lineTo(x(job.due) + across, down));
  context.fill();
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
