// Divides the machines into pages, so that only the plans on show are fetched and painted.

const LANES_PER_PAGE = 12;
const LANES_BESIDE_A_SHOP = 20;
const LANES_OF_ONE_SHOP = 40;

/**
 * Returns {pages, narrowed}. A page is a list of {machine, isShop, names}: a plan, and those of its lanes on the page.
 * Shops come first, and only a very large one is split. A search that names machines or shops leaves only those.
 */
function paginate(summaries, query) {
  const all = summaries
    .map(({ machine, machines }) => ({
      machine,
      isShop: machines !== undefined,
      names: [...(machines ?? [machine])].sort(BY_NAME.compare),
    }))
    .sort((a, b) => b.isShop - a.isShop || BY_NAME.compare(a.machine, b.machine));
  const named = (query === '' ? [] : all)
    .map((plan) => ({ plan, names: plan.names.filter((name) => matches(name, query)) }))
    .filter(({ plan, names }) => names.length > 0 || matches(plan.machine, query))
    .map(({ plan, names }) => (names.length > 0 ? { ...plan, names } : plan));
  const pages = [];
  for (const { machine, isShop, names } of named.length > 0 ? named : all) {
    for (let first = 0; first < Math.max(1, names.length); first += LANES_OF_ONE_SHOP) {
      const part = { machine, isShop, names: names.slice(first, first + LANES_OF_ONE_SHOP) };
      const room = pages.at(-1)?.[0].isShop ? LANES_BESIDE_A_SHOP : LANES_PER_PAGE;
      if (pages.length === 0 || laneCount(pages.at(-1)) + part.names.length > room) pages.push([]);
      pages.at(-1).push(part);
    }
  }
  return { pages, narrowed: named.length > 0 };
}

const laneCount = (page) => sum(page, (part) => part.names.length);

function showPager(pages, index) {
  const before = sum(pages.slice(0, index), laneCount);
  const last = before + laneCount(pages[index] ?? []);
  byId('pager').hidden = pages.length <= 1;
  byId('page-range').textContent = `Machines ${before + 1} to ${last} of ${number(sum(pages, laneCount))}`;
  byId('page-back').disabled = index === 0;
  byId('page-next').disabled = index >= pages.length - 1;
}
