// Arithmetic on spans of time, {start, end}. Every list of them is in order, and has no overlaps.

/** The index of the first span that ends after a time. */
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

/** The stretches in which a span is worked on: all of it, less the pauses. */
function* stretches(span, pauses) {
  let start = span.start;
  for (const pause of within(pauses, span.start, span.end)) {
    if (pause.start > start) yield [start, pause.start];
    start = pause.end;
  }
  if (span.end > start) yield [start, span.end];
}

/** How long these spans are worked on between two times. */
function workIn(spans, pauses, from, to) {
  let total = 0;
  for (const span of within(spans, from, to)) {
    for (const [start, end] of stretches({ start: Math.max(span.start, from), end: Math.min(span.end, to) }, pauses)) {
      total += end - start;
    }
  }
  return total;
}

const workingTime = (pauses, from, to) => workIn([{ start: from, end: to }], pauses, from, to);

/** The span that work takes if it begins at a time, or at the end of the pause that holds it. */
function spanOfWork(time, length, pauses) {
  const span = { start: time, end: time + length };
  for (let index = firstEndingAfter(pauses, time); index < pauses.length && pauses[index].start < span.end; index++) {
    const pause = pauses[index];
    span.end += pause.end - Math.max(pause.start, time);
    if (pause.start <= span.start) span.start = pause.end;
  }
  return span;
}
