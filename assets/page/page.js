// @ts-check
// Shows one view at a time, finds people, and makes attendance sheets from the rosters.
// Names only ever pass as text nodes.
"use strict";

const MOST_SHOWN = 20;
const SEARCH_LINK = "#student=";

/** @typedef {{id: string, words: string, card: () => Node}} Person */

/** @type {(selector: string, within?: ParentNode) => HTMLElement[]} */
const all = (selector, within = document) => Array.from(within.querySelectorAll(selector));
const search = /** @type {HTMLInputElement} */ (all("#search")[0]);

/** @type {(tag: string, className: string, ...content: (Node | string)[]) => HTMLElement} */
function element(tag, className, ...content) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...content);
  return made;
}

/** Lower case without accents, so that "duric" finds Đurić. @type {(text: string) => string} */
function fold(text) {
  /** @type {Record<string, string>} */
  const undivided = { đ: "d", ł: "l", ø: "o", ß: "ss", ı: "i", æ: "ae" };
  return text.toLowerCase().normalize("NFD").replace(/[\u0300-\u036f]/g, "").replace(/[đłøßıæ]/g, (c) => undivided[c]);
}

/** @type {(node: Node | null | undefined) => string} */
const textOf = (node) => node?.textContent ?? "";

/** @type {(seat: Element) => string} */
const idOf = (seat) => textOf(seat.firstChild);

/** @type {(seat: Element) => string} */
const nameOf = (seat) => textOf(seat.childNodes[1]);

/** Whether the student of a roster's `seat` attends a section of its group.
 * @type {(seat: HTMLElement, section: HTMLElement) => boolean} */
const attends = (seat, section) => !seat.dataset.skips?.split("\n").includes(section.getAttribute("href") ?? "");

/** A student's sections in time order, and then their conflicts. @type {(seats: HTMLElement[]) => HTMLElement} */
function studentCard(seats) {
  const [id, name] = [idOf(seats[0]), nameOf(seats[0])];
  const sections = seats.flatMap((seat) => all(".lab", seat.closest(".group") ?? seat).filter((s) => attends(seat, s)));
  sections.sort((a, b) => (a.dataset.start ?? "").localeCompare(b.dataset.start ?? ""));
  const lines = sections.map((section) => /** @type {HTMLElement} */ (section.cloneNode(true)));
  for (const line of lines) line.removeAttribute("id");
  const conflicts = new Set(seats.flatMap((seat) => seat.dataset.clash?.split("\n") ?? []));
  const heading = element("h2", "", name || id, element("small", "", name && id));
  return element("article", "card", heading, ...lines, ...[...conflicts].map((text) => element("p", "alarm", text)));
}

/** @type {Person[] | undefined} */
let known;

/** The teachers and everyone on a roster, gathered at the first search. @type {() => Person[]} */
function people() {
  if (known) return known;
  /** @type {Map<string, HTMLElement[]>} */
  const seatsById = new Map();
  for (const seat of all(".roster li")) seatsById.set(idOf(seat), [...(seatsById.get(idOf(seat)) ?? []), seat]);
  /** @type {(id: string, name: string, card: () => Node) => Person} */
  const person = (id, name, card) => ({ id, words: fold(`${id} ${name}`), card });
  const teachers = all("#teachers .teacher").map((card) =>
    person(card.dataset.id ?? "", card.dataset.name ?? "", () => card.cloneNode(true)),
  );
  const students = [...seatsById].map(([id, seats]) => person(id, nameOf(seats[0]), () => studentCard(seats)));
  known = [...teachers, ...students];
  return known;
}

/** An id finds its one person. Otherwise every word must occur in the id or the name. */
function showFound() {
  const query = search.value.trim();
  const words = fold(query).split(/\s+/);
  const exact = people().filter((person) => person.id === query);
  const found = exact.length || !query ? exact : people().filter((p) => words.every((word) => p.words.includes(word)));
  let note = "";
  if (!query) note = "Type a name or an id in the search box.";
  else if (!found.length) note = `Nobody with a lab matches “${query}”.`;
  else if (found.length > MOST_SHOWN) note = `The first ${MOST_SHOWN} of ${found.length}. Type more to narrow them down.`;
  all("#note")[0].textContent = note;
  all("#found")[0].replaceChildren(...found.slice(0, MOST_SHOWN).map((person) => person.card()));
}

/** A row for each student of `group`, and a column for each meeting. @type {(group: HTMLElement) => HTMLElement} */
function attendanceSheet(group) {
  const sections = all(".lab", group);
  /** @type {(section: HTMLElement) => string[]} */
  const hoursAndRoom = (section) => [...section.children].slice(1, 3).map(textOf);
  const meetings = sections.flatMap((section) =>
    all("time", section).map((date) => ({
      section,
      order: `${date.getAttribute("datetime")} ${hoursAndRoom(section)}`,
      heading: [textOf(date), ...(sections.length > 1 ? [section.dataset.event, ...hoursAndRoom(section)] : [])],
    })),
  );
  meetings.sort((a, b) => a.order.localeCompare(b.order));
  const headings = ["Student", "Name", ...meetings.map((meeting) => meeting.heading.join("\n"))];
  const rows = all(".roster li", group).map((seat) => {
    const boxes = meetings.map(({ section }) => element("td", attends(seat, section) ? "" : "skipped"));
    return element("tr", "", element("td", "", idOf(seat)), element("td", "", nameOf(seat)), ...boxes);
  });
  const head = element("thead", "", element("tr", "", ...headings.map((text) => element("th", "", text))));
  const about = sections.length > 1 ? [] : [textOf(sections[0].children[3]).trim(), ...hoursAndRoom(sections[0])];
  const title = element("h2", "", group.dataset.name ?? "", element("small", "", about.join(" · ")));
  return element("article", "card attendance", title, element("table", "", head, element("tbody", "", ...rows)));
}

/** The element that the address points at, which is filled first if it is a search or attendance sheets. */
function addressed() {
  const address = new URLSearchParams(location.hash.slice(1));
  const query = address.get("student") ?? address.get("teacher");
  const groups = document.getElementById(address.get("attendance") ?? "");
  if (query !== null) {
    search.value = query;
    showFound();
    return document.getElementById("search-results");
  }
  if (groups) {
    const shown = groups.matches("details") ? [groups] : all("details", groups);
    all("#attendance")[0].replaceChildren(...shown.map(attendanceSheet));
    return document.getElementById("attendance");
  }
  return document.getElementById(location.hash.slice(1));
}

/** Shows the view that holds what the address points at. */
function follow() {
  const target = addressed();
  const view = target?.closest(".view") ?? all(".view")[0];
  for (const other of all(".view")) other.hidden = other !== view;
  for (const tab of all("nav a")) tab.ariaCurrent = tab.getAttribute("href") === `#${view.id}` ? "page" : null;
  target?.closest("details")?.setAttribute("open", "");
  if (target && target !== view) target.scrollIntoView();
  else scrollTo(0, 0);
}

search.addEventListener("input", () => {
  const address = SEARCH_LINK + encodeURIComponent(search.value);
  if (location.hash.startsWith(SEARCH_LINK)) location.replace(address);
  else location.assign(address);
  follow();
});
all("main")[0].addEventListener("click", ({ target }) => {
  const seat = /** @type {Element} */ (target).closest(".roster li");
  if (seat && getSelection()?.isCollapsed) location.hash = SEARCH_LINK + encodeURIComponent(idOf(seat));
});
all("#rosters")[0].addEventListener("click", () => {
  const open = all("details:not([open])").length > 0;
  for (const section of all("details")) section.toggleAttribute("open", open);
});
all("#print")[0].addEventListener("click", () => print());
for (const control of all(".scripted")) control.hidden = false;
addEventListener("hashchange", follow);
follow();
