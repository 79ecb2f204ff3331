// The facts of the job under the pointer.

function showTip(job, scale, event) {
  const tip = byId('tip');
  tip.hidden = job === null;
  if (job === null) return;
  fill(tip, element('strong', `state ${stateOf(job)}`, job.job), factList(jobFacts(job, scale, scale.exactTime)));
  tip.style.left = '0';
  tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 24))}px`;
  const below = event.clientY + 24;
  tip.style.top = `${below + tip.offsetHeight < innerHeight ? below : event.clientY - 16 - tip.offsetHeight}px`;
}
