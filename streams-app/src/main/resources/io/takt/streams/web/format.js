// Numbers and times.

const TWO_DECIMALS = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const THREE_DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });

const number = (value) => (Math.abs(value) < 1 ? THREE_DIGITS : TWO_DECIMALS).format(value);
const shortNumber = (value) => (Math.abs(value) < 1e5 ? number(value) : COMPACT.format(value));
const percent = (share) => (share > 0 && share < 1e-4 ? '<0.01%' : `${THREE_DIGITS.format(100 * share)}%`);
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
const BY_NAME = new Intl.Collator('en', { numeric: true });
const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** The smallest of 1, 2 or 5 times a power of ten that is at least this. */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least);
}

function multiples(step, from, to) {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.max(0, Math.floor(to / step) - first + 1) }, (_, index) => (first + index) * step);
}

/** Times as a file's own numbers. */
const PLAIN_SCALE = {
  name: '',
  time: number,
  exactTime: number,
  span: number,
  ticks(from, to, count) {
    const format = new Intl.NumberFormat('en', { maximumSignificantDigits: 12 });
    return multiples(roundStep((to - from) / count), from, to).map((time) => ({ time, label: format.format(time) }));
  },
};

/** Times as epoch milliseconds, shown in a zone: the browser's own, if it is given none or does not know it. */
function clockScale(zone) {
  const STEPS = [
    ...[1, 5, 15, 30].map((seconds) => seconds * 1000),
    ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE),
    ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR),
    ...[1, 2, 7, 14, 28].map((days) => days * DAY),
  ];
  const formatIn = (timeZone, parts) => new Intl.DateTimeFormat('en-GB', { timeZone, hourCycle: 'h23', ...parts });
  let timeZone;
  try {
    timeZone = formatIn(zone, {}).resolvedOptions().timeZone;
  } catch {
    timeZone = formatIn(undefined, {}).resolvedOptions().timeZone;
  }
  const day = formatIn(timeZone, { weekday: 'short', day: 'numeric', month: 'short' });
  const weekday = formatIn(timeZone, { weekday: 'short' });
  const date = formatIn(timeZone, { day: 'numeric', month: 'short', year: 'numeric' });
  const minute = formatIn(timeZone, { hour: '2-digit', minute: '2-digit' });
  const second = formatIn(timeZone, { hour: '2-digit', minute: '2-digit', second: '2-digit' });
  const offsetName = formatIn(timeZone, { timeZoneName: 'longOffset' });

  function offset(time) {
    const [, sign = '+', hours = 0, minutes = 0] = offsetName.format(time).match(/([+-])(\d\d):(\d\d)/) ?? [];
    return (sign === '-' ? -1 : 1) * (hours * HOUR + minutes * MINUTE);
  }

  function tick(wallTime, step) {
    const time = wallTime - offset(wallTime - offset(wallTime));
    const major = wallTime % DAY === 0;
    const format = major ? (step < 7 * DAY ? day : date) : step < MINUTE ? second : minute;
    return { time, major, label: format.format(time) };
  }

  return {
    name: timeZone,
    day: (time) => day.format(time),
    /** Within days of a time that the reader knows, the weekday says enough. */
    time: (time, known) => `${(Math.abs(time - known) < 3 * DAY ? weekday : day).format(time)} ${minute.format(time)}`,
    /** On that very day, the clock does. */
    shortTime(time, known) {
      return date.format(time) === date.format(known) ? minute.format(time) : this.time(time, known);
    },
    exactTime: (time) => `${day.format(time)} ${second.format(time)}`,
    span(length) {
      const minutes = Math.round(length / MINUTE);
      if (length < MINUTE) return `${number(length / 1000)}s`;
      if (minutes < 60) return `${minutes}m`;
      const hours = Math.floor(minutes / 60);
      return hours < 48 ? `${hours}h ${minutes % 60}m` : `${Math.floor(hours / 24)}d ${hours % 24}h`;
    },
    ticks(from, to, count) {
      const least = (to - from) / count;
      const step = STEPS.find((candidate) => candidate >= least) ?? roundStep(least / DAY) * DAY;
      return multiples(step, from + offset(from), to + offset(to)).map((wallTime) => tick(wallTime, step));
    },
  };
}

/** How far the cost can be above optimal, or null if the bound does not say. */
function gapOf(cost, lowerBound) {
  if (lowerBound === null) return null;
  if (lowerBound >= cost) return 0;
  return lowerBound > 0 ? (cost - lowerBound) / lowerBound : null;
}

/** As gapOf, but null for a bound so weak that its gap would only alarm. */
function usefulGap(cost, lowerBound) {
  return lowerBound !== null && 2 * lowerBound >= cost ? gapOf(cost, lowerBound) : null;
}
