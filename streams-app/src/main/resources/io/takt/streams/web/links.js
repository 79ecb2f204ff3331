// Draws the chosen order's routing over the lanes: a line from each step to those that follow it.

/** The function gives the height of a lane's middle, or undefined if the lane is not on show. */
function showLinks(chosen, frame, middleOf) {
  const steps = chosen ? chosen.partOf.steps : [];
  const links = steps.flatMap((step) => step.predecessors.map((before) => [before, step]));
  const x = (time) => Math.max(-frame.width, Math.min(2 * frame.width, frame.x(time)));
  const shapes = links.flatMap(([before, after]) => {
    const [x1, y1, x2, y2] = [x(before.end), middleOf(before.lane), x(after.start), middleOf(after.lane)];
    if (y1 === undefined || y2 === undefined) return [];
    const bend = Math.max(10, Math.min(48, (x2 - x1) / 2));
    return [
      svg('path', { d: `M${x1} ${y1}C${x1 + bend} ${y1} ${x2 - bend} ${y2} ${x2} ${y2}` }),
      svg('circle', { cx: x2, cy: y2, r: 2.5 }),
    ];
  });
  const due = chosen && (chosen.partOf.late ?? steps.findLast((step) => step.due !== null))?.due;
  if (due >= frame.from && due <= frame.to && typeof due === 'number') {
    const leftwards = x(due) > frame.width - 40;
    shapes.push(
      svg('line', { x1: x(due), x2: x(due), y1: 0, y2: '100%' }),
      svg('text', { x: x(due) + (leftwards ? -5 : 5), y: 17, 'text-anchor': leftwards ? 'end' : 'start' }, 'due'));
  }
  byId('links').replaceChildren(...shapes);
}
