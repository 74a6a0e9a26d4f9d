// Lays the report out from the data that the tool has put in the page.
"use strict";

/** Arrays of numbers arrive as base64 of single-precision floats, in which NaN means "no value". */
function revive(_, value) {
  return value?.floats == null
    ? value
    : new Float32Array(Uint8Array.from(atob(value.floats), letter => letter.charCodeAt(0)).buffer);
}

const report = JSON.parse(document.getElementById("data").textContent, revive);

/** A choice among figures that the tool has prepared. Each selector offers what goes with those before it. */
function viewSelectors(section, redraw) {
  let candidates = section.views;
  return section.selectors.flatMap((title, depth) => {
    const views = candidates;
    const keys = [...new Set(views.map(view => view.keys[depth]))];
    candidates = views.filter(view => view.keys[depth] === section.view.keys[depth]);
    const choose = index => {
      const offered = views.filter(view => view.keys[depth] === keys[index]);
      section.view = offered.find(view => view.keys.at(-1) === section.view.keys.at(-1)) ?? offered[0];
      redraw();
    };
    const chosen = keys.indexOf(section.view.keys[depth]);
    return keys.length > 1 ? [selector(title, [...keys.entries()], chosen, choose)] : [];
  });
}

function addChart(section, parent) {
  const selectors = element("div", { className: "selectors" });
  const frame = element("figure", {}, element("figcaption"), element("div", { className: "chart" }));
  const { slice } = section;
  const redraw = () => {
    const focused = selectors.querySelector(":focus")?.name;
    selectors.replaceChildren(
      ...slice ? explorerSelectors(report.beds, slice, redraw) : viewSelectors(section, redraw));
    [...selectors.querySelectorAll("select")].find(select => select.name === focused)?.focus();
    const figure = slice ? EXPLORERS[slice.chart].figure(report.beds, slice) : section.view.figure;
    parent.querySelector("h2").textContent = figure.heading ?? section.title;
    draw(frame, figure, report.palette);
  };
  parent.append(selectors, frame);
  section.view = section.views[0];
  redraw();
}

function addSection(section) {
  const text = element("div", { className: "text" }, ...section.text.map(line => element("p", {}, line)));
  const node = element("section", { id: section.id }, element("h2", {}, section.title), text);
  document.querySelector("nav").append(element("a", { href: `#${section.id}` }, section.link));
  document.querySelector("main").append(node);
  if (section.slice || section.views.length > 0) {
    addChart(section, node);
  }

  node.append(...section.tables.map(tableElement));
  if (section.sweepFile) {
    const summary = element("summary", {}, "The sweep as run");
    node.append(element("details", {}, summary, element("pre", {}, section.sweepFile)));
  }
}

document.title = report.title;
document.querySelector("h1").textContent = report.title;
document.querySelector(".byline").textContent = report.byline;
report.sections.forEach(addSection);
