"use strict";

// Strings among the children become text nodes, so nothing from the run is ever parsed as markup.
function element(name, attributes = {}, ...children) {
  const made = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) made.setAttribute(key, value);
  }
  made.append(...children.flat().filter(child => child !== undefined));
  return made;
}

const count = number => number.toLocaleString("en-US");
const several = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
const classes = flags => Object.keys(flags).filter(name => flags[name]).join(" ");
const mark = isWrite => element("span", { class: isWrite ? "mark write" : "mark read" }, isWrite ? "W" : "R");
const isGuilty = (frame, processor) => frame.fault?.first === processor || frame.fault?.second === processor;

function accessesOf(frame) {
  return frame.accesses.map(([processor, array, cell, isWrite, line, value]) => ({
    processor, array, cell, isWrite: isWrite === 1, line, text: `${frame.arrays[array].name}[${cell}] ${isWrite ? "←" : "="} ${value}`,
  }));
}

function figure(array, grid) {
  return element("figure", {}, element("figcaption", {}, element("b", {}, array.name), ` ${several(array.length, "cell")} of ${array.type}`), grid);
}

// A row for each cell and a column for each processor, between the values before and after the round.
function exactGrid(frame, number, chosen) {
  const array = frame.arrays[number];
  const accesses = accessesOf(frame).filter(access => access.array === number);
  if (array.cells.length === 0) return figure(array, element("small", {}, "not touched"));

  const headings = frame.watched.map(processor =>
    element("th", { class: classes({ processor: true, chosen: processor === chosen, guilty: isGuilty(frame, processor) }), "data-processor": processor }, `P${processor}`));
  const rows = array.cells.map(([cell, before, after], place) => {
    const here = accesses.filter(access => access.cell === cell);
    const isContested = frame.fault?.array === array.name && frame.fault.cell === cell;
    const squares = frame.watched.map(processor => {
      const own = here.filter(access => access.processor === processor);
      return element(
        "td",
        {
          class: classes({ chosen: processor === chosen, guilty: isContested && isGuilty(frame, processor) }),
          title: own.map(access => `P${processor}: ${access.text}`).join("\n") || undefined,
          "data-processor": processor,
        },
        [false, true].filter(isWrite => own.some(access => access.isWrite === isWrite)).map(mark));
    });
    const isWritten = here.some(access => access.isWrite);
    return element(
      "tr",
      { class: classes({ gap: place > 0 && array.cells[place - 1][0] !== cell - 1 }) },
      element("th", { class: classes({ guilty: isContested }) }, `[${cell}]`),
      element("td", { class: "value", title: before }, before),
      squares,
      showsAfter() ? element("td", { class: isWritten ? "value written" : "value unwritten", title: after }, after) : undefined);
  });

  function showsAfter() {
    return !frame.fault && accesses.some(access => access.isWrite);
  }

  const heading = element("tr", {}, element("th"), element("th", {}, showsAfter() ? "before" : "value"), headings, showsAfter() ? element("th", {}, "after") : undefined);
  return figure(array, element("table", { class: "grid" }, element("thead", {}, heading), element("tbody", {}, rows)));
}

// A square for each band of cells and band of processors, as dark as it has accesses.
function coarseGrid(frame, number) {
  const array = frame.arrays[number];
  if (array.counts.length === 0) return figure(array, element("small", {}, "not touched"));

  const labelEvery = 4;
  const starts = (total, band) => Array.from({ length: Math.ceil(total / band) }, (_, place) => place * band);
  const range = (start, band, total) => band === 1 ? `${start}` : `${start}–${Math.min(start + band, total) - 1}`;
  const columns = starts(frame.processors, frame.band);
  const most = Math.max(...array.counts.map(([, , reads, writes]) => Math.max(reads, writes)));
  const counts = new Map(array.counts.map(([row, column, reads, writes]) => [`${row} ${column}`, { reads, writes }]));
  const shade = (kind, amount) => `rgb(var(--${kind}) / ${0.25 + 0.75 * Math.sqrt(amount / most)})`;

  const rows = starts(array.length, array.band).map((cell, row) => {
    const isContested = frame.fault?.array === array.name && Math.floor(frame.fault.cell / array.band) === row;
    const squares = columns.map((processor, column) => {
      const { reads = 0, writes = 0 } = counts.get(`${row} ${column}`) ?? {};
      if (reads + writes === 0) return element("td");
      const [upper, lower] = [reads > 0 ? shade("read", reads) : shade("write", writes), writes > 0 ? shade("write", writes) : shade("read", reads)];
      return element("td", {
        class: classes({ guilty: isContested && [frame.fault.first, frame.fault.second].some(guilty => Math.floor(guilty / frame.band) === column) }),
        style: `background: linear-gradient(135deg, ${upper} 50%, ${lower} 50%)`,
        title: `P${range(processor, frame.band, frame.processors)}, ${array.name}[${range(cell, array.band, array.length)}]: ${several(reads, "read")}, ${several(writes, "write")}`,
      });
    });
    return element("tr", {}, element("th", {}, row % labelEvery === 0 ? `[${cell}]` : ""), squares);
  });

  const headings = columns.filter((_, column) => column % labelEvery === 0).map(processor => element("th", { colspan: labelEvery }, `P${processor}`));
  return figure(array, element("table", { class: "grid coarse" }, element("thead", {}, element("tr", {}, element("th"), headings)), element("tbody", {}, rows)));
}
