// @ts-check
// Shows one view at a time, and looks students up in the rosters. Names only ever pass as text nodes.
"use strict";

const MOST_SHOWN = 20;
const STUDENT_LINK = "#student=";

/** @typedef {{id: string, name: string, words: string, seats: HTMLElement[]}} Student */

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

/** @type {(seat: Element) => string} */
const idOf = (seat) => seat.firstChild?.textContent ?? "";

/** @type {Student[] | undefined} */
let known;

/** Everyone on a roster, gathered at the first look-up. @type {() => Student[]} */
function students() {
  if (known) return known;
  /** @type {Map<string, Student>} */
  const byId = new Map();
  for (const seat of all(".roster li")) {
    const id = idOf(seat);
    const name = seat.childNodes[1]?.textContent ?? "";
    if (!byId.has(id)) byId.set(id, { id, name, words: fold(`${id} ${name}`), seats: [] });
    byId.get(id)?.seats.push(seat);
  }
  return (known = [...byId.values()]);
}

/** @type {(seat: HTMLElement) => HTMLElement} */
const sectionOf = (seat) => /** @type {HTMLElement} */ (seat.closest("details"));

/** A line for one of a student's labs. @type {(seat: HTMLElement) => HTMLElement} */
function lab(seat) {
  const section = sectionOf(seat);
  const event = /** @type {HTMLElement} */ (section.parentElement);
  const place = all("summary > span", section).slice(0, 3).map((part) => part.cloneNode(true));
  const line = element("a", "lab", ...place, element("b", "", event.dataset.title ?? ""));
  if (seat.dataset.clash) line.append(element("span", "alarm", seat.dataset.clash));
  line.setAttribute("href", `#${section.id}`);
  line.style.cssText = event.style.cssText;
  return line;
}

/** @type {(student: Student) => HTMLElement} */
function card({ id, name, seats }) {
  /** @type {(seat: HTMLElement) => string} */
  const start = (seat) => sectionOf(seat).dataset.start ?? "";
  const inOrder = [...seats].sort((a, b) => start(a).localeCompare(start(b)));
  return element("article", "card", element("h2", "", name || id, element("small", "", name && id)), ...inOrder.map(lab));
}

/** An id finds its one student. Otherwise every word must occur in the id or the name. */
function lookUp() {
  const query = search.value.trim();
  const words = fold(query).split(/\s+/);
  const exact = students().filter((student) => student.id === query);
  const found = exact.length || !query ? exact : students().filter((s) => words.every((word) => s.words.includes(word)));
  let note = "";
  if (!query) note = "Type a name or an id in the search box.";
  else if (!found.length) note = `No student with a lab matches “${query}”.`;
  else if (found.length > MOST_SHOWN) note = `The first ${MOST_SHOWN} of ${found.length} students. Type more to narrow them down.`;
  all("#note")[0].textContent = note;
  all("#found")[0].replaceChildren(...found.slice(0, MOST_SHOWN).map(card));
}

/** Shows the view that holds what the address points at. */
function follow() {
  const isStudent = location.hash.startsWith(STUDENT_LINK);
  if (isStudent) search.value = new URLSearchParams(location.hash.slice(1)).get("student") ?? "";
  const target = document.getElementById(isStudent ? "students" : location.hash.slice(1));
  const view = target?.closest(".view") ?? all(".view")[0];
  for (const other of all(".view")) other.hidden = other !== view;
  for (const tab of all("nav a")) tab.ariaCurrent = tab.getAttribute("href") === `#${view.id}` ? "page" : null;
  if (view.id === "students") lookUp();
  if (target instanceof HTMLDetailsElement) target.open = true;
  if (target && target !== view) target.scrollIntoView();
  else scrollTo(0, 0);
}

search.addEventListener("input", () => {
  const address = STUDENT_LINK + encodeURIComponent(search.value);
  if (location.hash.startsWith(STUDENT_LINK)) location.replace(address);
  else location.assign(address);
  follow();
});
all("#events")[0].addEventListener("click", ({ target }) => {
  const seat = /** @type {Element} */ (target).closest(".roster li");
  if (seat && getSelection()?.isCollapsed) location.hash = STUDENT_LINK + encodeURIComponent(idOf(seat));
});
all("#rosters")[0].addEventListener("click", () => {
  const open = all("details:not([open])").length > 0;
  for (const section of all("details")) section.toggleAttribute("open", open);
});
all("#print")[0].addEventListener("click", () => print());
for (const control of all(".scripted")) control.hidden = false;
addEventListener("hashchange", follow);
follow();
