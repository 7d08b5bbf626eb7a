"use strict";

function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

function listSections() {
  const sections = document.querySelectorAll("main > section");
  if (sections.length < 3) return;
  for (const section of sections) {
    const link = { href: "#" + section.id, textContent: section.querySelector("h2").textContent };
    document.querySelector("nav").append(element("a", link));
  }
}

// A row with `data-words` is searched by those words alone, so that "20" finds neither "220" nor a
// rate of 0.020. A number must equal a word. Other text may be its start, or its plural.
function isFound(search, { text, words }) {
  if (!words) return search.split(/\s+/).every((part) => text.includes(part));
  const parts = search.replace(/(\d),(\d)/g, "$1.$2").replace(/(\d)kv/g, "$1 kv").split(/[\s,;/_-]+/);
  const fits = (part, word) =>
    /^[\d.]+$/.test(part) ? word === part : word.startsWith(part) || word + "s" === part;
  return parts.every((part) => words.some((word) => fits(part, word)));
}

// Shows the rows that hold every word of the search and every value chosen from a list.
function addFilter(bar, table) {
  const rows = [...table.tBodies[0].rows].map((row) => {
    const cells = [...row.cells].map((cell) => cell.textContent.trim());
    return { row, cells, text: cells.join(" ").toLowerCase(), words: row.dataset.words?.split(" ") };
  });
  const search = bar.querySelector("input");
  const lists = [...table.querySelectorAll("th[data-choice]")].map((header) => {
    const values = [...new Set(rows.map(({ cells }) => cells[header.cellIndex]))];
    const select = element("select");
    select.append(new Option(bar.dataset.any, ""), ...values.map((v) => new Option(v, v)));
    if (values.includes(header.dataset.choice)) select.value = header.dataset.choice;
    const label = element("label", { textContent: header.firstChild.textContent });
    label.append(select);
    if (values.length > 1) search.parentNode.before(label);
    const markFixed = () => {
      for (const row of table.rows) {
        row.cells[header.cellIndex].classList.toggle("fixed", values.length > 1 && !!select.value);
      }
    };
    select.addEventListener("input", markFixed);
    markFixed();
    return { select, column: header.cellIndex, preset: select.value };
  });
  const apply = () => {
    const found = rows.filter((each) => isFound(search.value.toLowerCase(), each));
    const within = (chosen) =>
      found.filter(({ cells }) => chosen.every(({ select, column }) => cells[column] === select.value));
    const chosen = lists.filter(({ select }) => select.value);
    let matches = within(chosen);
    // A list that the reader has not changed gives way to a search that it would leave empty.
    if (!matches.length && search.value && rows[0].words) {
      matches = within(chosen.filter(({ select, preset }) => select.value !== preset));
    }
    const visible = new Set(matches);
    for (const each of rows) each.row.hidden = !visible.has(each);
    const shown = visible.size;
    const count = (n) => n.toLocaleString(document.documentElement.lang);
    bar.querySelector("output").value =
      `${count(shown)} ${bar.dataset.of} ${count(rows.length)} ${bar.dataset.rows}`;
    bar.classList.toggle("active", shown < rows.length);
  };
  bar.addEventListener("input", apply);
  bar.hidden = false;
  apply();
}

function numberIn(text) {
  const grouping = document.documentElement.lang === "de" ? "." : ",";
  const plain = text.replaceAll(grouping, "").replace(",", ".").replaceAll("−", "-");
  return parseFloat(plain.replace("∞", "Infinity"));
}

// Cells without a value go last in both directions.
function sortBy(header, table) {
  const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of header.parentNode.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const isNumber = header.classList.contains("n");
  const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });
  const keyed = [...table.tBodies[0].rows].map((row) => {
    const text = row.cells[header.cellIndex].textContent;
    return { row, key: isNumber ? numberIn(text) : text };
  });
  keyed.sort((a, b) =>
    isNumber
      ? isNaN(a.key) - isNaN(b.key) || sign * (a.key - b.key)
      : sign * collator.compare(a.key, b.key),
  );
  for (const { row } of keyed) table.tBodies[0].append(row);
}

// A group of panels shows one at a time, chosen from a list. Print shows them all.
function addChooser(group) {
  const panels = [...group.querySelectorAll(":scope > [data-panel]")];
  if (panels.length < 2) return;
  const select = element("select");
  select.append(...panels.map((panel) => new Option(panel.dataset.panel)));
  select.selectedIndex = Math.max(0, panels.findIndex((panel) => "first" in panel.dataset));
  const apply = () => panels.forEach((p, i) => p.classList.toggle("away", i !== select.selectedIndex));
  const label = element("label", { className: "chooser", textContent: group.dataset.chooser });
  label.append(select);
  group.prepend(label);
  select.addEventListener("input", apply);
  apply();
}

listSections();
document.querySelectorAll("[data-chooser]").forEach(addChooser);
for (const box of document.querySelectorAll(".table")) {
  const table = box.querySelector("table");
  const bar = box.querySelector(".filter");
  if (bar) addFilter(bar, table);
  for (const header of table.tHead.rows[0].cells) {
    header.addEventListener("click", () => sortBy(header, table));
  }
}
addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("details:not([open])");
  for (const details of folded) details.open = true;
  addEventListener("afterprint", () => folded.forEach((d) => (d.open = false)), { once: true });
});
