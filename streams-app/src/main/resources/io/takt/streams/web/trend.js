// Cost and certified gap over a plan's revisions.

const TREND_LEFT = 54;

/** Each point is {revision, cost, lowerBound}. */
function showTrend(points) {
  byId('trend').hidden = points.length === 0;
  if (points.length === 0) return;
  byId('trend-name').textContent = 'Over revisions';
  const box = byId('trend-charts');
  const width = box.clientWidth - 32;
  const labels = points.map((point) => `rev. ${point.revision}`);
  const costs = { className: 'on-time', values: points.map((point) => point.cost) };
  const bounds = { className: 'frozen', values: points.map((point) => point.lowerBound) };
  const gaps = { className: 'running', values: points.map((point) => usefulGap(point.cost, point.lowerBound)) };
  const caption = (name, value) => element('p', '', name, element('b', '', value));
  const bounded = gaps.values.some((gap) => gap !== null);
  const lastGap = gaps.values.at(-1);
  box.replaceChildren(
    caption(bounded ? 'Cost, and its lower bound (dashed)' : 'Cost', number(costs.values.at(-1))),
    lineChart([bounds, costs], labels, { width, height: bounded ? 72 : 120, format: shortNumber, labelled: !bounded }));
  if (bounded) {
    box.append(
      caption('Certified gap', lastGap === null ? 'none yet' : percent(lastGap)),
      lineChart([gaps], labels, { width, height: 50, format: percent, labelled: true, fromZero: true }));
  }
}

function lineChart(series, labels, { width, height, format, labelled, fromZero }) {
  const known = series.flatMap((line) => line.values).filter((value) => value !== null);
  const low = fromZero ? 0 : Math.min(...known);
  const high = Math.max(...known);
  const x = (index) => TREND_LEFT + (width - TREND_LEFT - 4) * (labels.length > 1 ? index / (labels.length - 1) : 0.5);
  const y = (value) => 10 + (height - 20) * (high > low ? (high - value) / (high - low) : 0.5);
  const summary = `From ${format(low)} to ${format(high)}`;
  const chart = svg('svg', { height: height + (labelled ? 14 : 2), role: 'img', 'aria-label': summary });
  for (const value of new Set([low, high])) {
    chart.append(
      svg('line', { x1: TREND_LEFT, x2: width, y1: y(value), y2: y(value) }),
      svg('text', { x: TREND_LEFT - 8, y: y(value) + 3.5, 'text-anchor': 'end' }, format(value)));
  }
  for (const { className, values } of series) {
    const points = values.map((value, index) => ({ value, index })).filter((point) => point.value !== null);
    const steps = points.map(({ value, index }, order) => `${order ? 'L' : 'M'}${x(index)} ${y(value)}`);
    chart.append(svg('path', { class: className, d: steps.join('') }));
    for (const { value, index } of className === 'frozen' ? [] : points) {
      const title = svg('title', {}, `${labels[index]}: ${format(value)}`);
      chart.append(svg('circle', { class: className, cx: x(index), cy: y(value), r: points.length > 30 ? 1.5 : 3 }, title));
    }
  }
  const last = labels.length - 1;
  const named = labels.length <= 5 ? labels.keys() : [0, last];
  for (const index of labelled ? named : []) {
    const anchor = last > 0 && index === last ? 'end' : last > 0 && index === 0 ? 'start' : 'middle';
    chart.append(svg('text', { x: x(index), y: height + 8, 'text-anchor': anchor }, labels[index]));
  }
  return chart;
}
