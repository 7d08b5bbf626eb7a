// Shows one breaker at a time, from the data that explanation.py has put in the page.
(() => {
  "use strict";
  const data = JSON.parse(document.getElementById("breaker-details").textContent);
  const view = document.getElementById("breaker-view");
  const search = view.querySelector("input");
  const places = new Map(data.breakers.map(([name], place) => [name, place]));
  const COLOURS = ["blue", "orange", "green", "purple", "pale"];
  const MARKS = { overhaul: ["▼", 13], inspection: ["○", 26], finding: ["◆", 39], repair: ["✕", 52] };
  const texts = data.texts;
  const PLOT = { width: 1000, height: 340, left: 46, right: 980, top: 62, bottom: 314 };
  let shown = 0;

  function fill(template, values) {
    return template.replace(/%\((\w+)\)s/g, (_, name) => values[name]);
  }

  function withDecimalMark(number) {
    return number.replace(".", texts.decimalMark);
  }

  function html(tag, textContent, className = "") {
    return Object.assign(document.createElement(tag), { textContent, className });
  }

  function svg(tag, attributes, ...children) {
    const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.append(...children);
    return node;
  }

  function roundStep(span, mostSteps) {
    const steps = [1, 2, 5, 10, 20, 50, 100, 200, 500];
    return steps.find((step) => step * mostSteps >= span) ?? 1000;
  }

  function course(name, firstYear, units, worst, work) {
    const lastYear = firstYear + units[0].course.length - 1;
    const highest = Math.max(Math.min(data.limit, 300), ...units.flatMap((unit) => unit.course));
    const step = roundStep(highest, 6);
    const top = step * (Math.floor(highest / step) + 1);
    const x = (year) => PLOT.left + ((PLOT.right - PLOT.left) * (year - firstYear)) / (lastYear - firstYear);
    const y = (index) => PLOT.bottom - ((PLOT.bottom - PLOT.top) * index) / top;
    const level = (index, style) => svg("path", { class: style, d: `M${PLOT.left} ${y(index)}H${PLOT.right}` });
    const label = (text, x, y, anchor) => svg("text", { x, y, "text-anchor": anchor }, text);
    const now = x(data.year);
    const parts = [
      svg("rect", { class: "ahead", x: now, width: PLOT.right - now, height: PLOT.bottom }),
      label(fill(texts.ahead, { year: data.year }), PLOT.right - 4, PLOT.top - 6, "end"),
      label(texts.index, 0, PLOT.top - 12, "start"),
    ];
    for (let index = 0; index <= top; index += step) {
      parts.push(level(index, index ? "grid" : "axis"), label(index, PLOT.left - 6, y(index) + 4, "end"));
    }
    const yearStep = roundStep(lastYear - firstYear, 12);
    for (let year = yearStep * Math.ceil(firstYear / yearStep); year <= lastYear; year += yearStep) {
      const notch = svg("path", { class: "axis", d: `M${x(year)} ${PLOT.bottom}v4` });
      parts.push(notch, label(year, x(year), PLOT.bottom + 18, "middle"));
    }
    if (data.limit <= top) parts.push(level(data.limit, "line dashed limit"));
    units.forEach((unit, column) => {
      const points = unit.course.map((index, age) => `${x(firstYear + age)},${y(index)}`);
      const style = `line ${COLOURS[column]}${column === worst ? " worst" : ""}`;
      parts.push(svg("polyline", { class: style, points: points.join(" ") }, svg("title", {}, unit.name)));
    });
    for (const [year, kind, text] of work) {
      const [symbol, height] = MARKS[kind];
      const mark = label(symbol, x(year), height, "middle");
      mark.append(svg("title", {}, `${year}: ${text}`));
      parts.push(mark);
    }
    const viewBox = `0 0 ${PLOT.width} ${PLOT.height}`;
    return svg("svg", { class: "chart", viewBox, role: "img", "aria-label": fill(texts.chart, { name }) }, ...parts);
  }

  function evidenceRow(unit, isWorst) {
    const row = html("tr", "", isWorst ? "marked" : "");
    const masses = unit.figures.slice(0, -1).map((mass) => html("td", mass ? withDecimalMark(mass.toFixed(2)) : "0", "n"));
    row.append(html("td", unit.name), ...masses, html("td", unit.index, "n"), html("td", texts.drivers[unit.driver]));
    return row;
  }

  function show(place) {
    shown = Math.min(Math.max(place, 0), data.breakers.length - 1);
    const [name, firstYear, importance, worst, unitPlaces, workPlaces] = data.breakers[shown];
    const units = unitPlaces.map((unitPlace, column) => {
      const [driver, figures, course] = data.units[unitPlace];
      return { name: data.unitNames[column], driver, figures, course, index: withDecimalMark(figures.at(-1).toFixed(1)) };
    });
    const work = workPlaces.map((workPlace) => data.work[workPlace]);
    search.value = name;
    view.querySelector("h3").textContent = name;
    view.querySelector("#verdict").textContent = fill(texts.verdict, {
      rank: shown + 1,
      importance: withDecimalMark(String(importance)),
      first: firstYear,
      year: data.year,
      index: units[worst].index,
      unit: units[worst].name,
      cause: texts.causes[units[worst].driver],
    });
    view.querySelector("#course").replaceChildren(course(name, firstYear, units, worst, work));
    view.querySelector("tbody").replaceChildren(...units.map((unit, at) => evidenceRow(unit, at === worst)));
    view.querySelector("ul").replaceChildren(...work.map(([year, , text]) => html("li", `${year}: ${text}`)));
  }

  function goTo(place) {
    show(place);
    view.closest("section").scrollIntoView();
  }

  view.querySelector("datalist").append(...[...places.keys()].map((name) => new Option(name, name)));
  search.addEventListener("input", () => places.has(search.value) && show(places.get(search.value)));
  search.addEventListener("focus", () => search.select());
  for (const button of view.querySelectorAll("[data-step]")) {
    button.addEventListener("click", () => show(shown + Number(button.dataset.step)));
  }
  document.addEventListener("click", ({ target }) => {
    const name = target.closest(".linked td:nth-child(2)")?.textContent;
    if (name) goTo(places.get(name.trim()));
  });
  for (const link of document.querySelectorAll("#fleet-plot a")) {
    const place = Number(link.href.baseVal.replace("#rank-", "")) - 1;
    link.append(svg("title", {}, data.breakers[place][0]));
    link.setAttribute("tabindex", -1); // the search field is the way by keyboard
    link.addEventListener("click", (event) => {
      event.preventDefault();
      goTo(place);
    });
  }
  view.hidden = false;
  show(0);
})();
