// Pan, zoom, search, the before/after switch and the choice of a weak spot. The page can be read
// without this script.
"use strict";

const MOST_ZOOM = 64; // parts vertices that stand 5 pixels apart by a third of the drawing
const MOST_RINGS = 300; // a search that matches more has singled out nothing
const FULL_WIDTH = 1.6; // of a kept edge in a sparse network
const ERASER_WIDTH = 5.5; // hides the widest line that can fail, that of a protected edge
const MARK_RADIUS = 7; // of the cross on a failed edge
const MOST_IN_BOLD = 40; // more names than this would single out nothing
const FRAMED_PAST = 100; // vertices; among fewer, the marks of a failure are found at a glance
const LEAST_NAME_SCALE = 0.9; // at which the smallest names are still 10 pixels high

function svgElement(name, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return element;
}

const segmentsOf = (path) => path.getAttribute("d").split(/(?=M)/);

function endsAt(segment, vertex) {
  const numbers = segment.split(/[MLQ ]/).slice(1).map(Number);
  return [numbers.slice(0, 2), numbers.slice(-2)].some(([x, y]) => x === vertex.x && y === vertex.y);
}

// Lines grow with the zoom. Marks and names, the "pins", keep their size and only move.
// A drawing in rows is only stretched sideways, so that all its layers stay in sight.
class View {
  constructor(svg, hasRows) {
    this.svg = svg;
    this.hasRows = hasRows;
    this.width = svg.viewBox.baseVal.width;
    this.height = svg.viewBox.baseVal.height;
    this.lines = svg.querySelector(".lines");
    this.pins = [...svg.querySelectorAll(".pins [transform]")].map((element) => {
      const { e: x, f: y } = element.transform.baseVal.getItem(0).matrix;
      const turn = element.transform.baseVal.length > 1 ? " rotate(-90)" : "";
      const isText = element.tagName === "text";
      const isStressed = element.matches("[font-weight], .after > *");
      return { element, x, y, turn, isText, isStressed, zoom: Number(element.dataset.zoom ?? 1) };
    });
    this.thin = [...svg.querySelectorAll(".lines :is(.kept, .dropped)")].map((path) => (
      { path, width: Number(path.getAttribute("stroke-width")) }
    ));
    this.rings = [];
    this.picked = svgElement("g", { class: "picked", fill: "none" });
    this.lines.after(this.picked);
    this.overlay = svgElement("g", { class: "overlay", fill: "none" });
    this.picked.after(this.overlay);
    this.marks = svg.querySelector(".pins").lastElementChild.insertAdjacentElement(
      "beforebegin", svgElement("g", { class: "overlay" }),
    );
    this.overlaid = [];
    this.found = svg.appendChild(svgElement("g", { class: "found" }));
    Object.assign(this, { zoom: 1, x: 0, y: 0, enlarged: 1 });
    new ResizeObserver(() => this.fitWidth()).observe(svg);
    this.fitWidth();
  }

  // A narrow screen shrinks the drawing. The pins are then enlarged, so that names can be read.
  fitWidth() {
    const frame = this.svg.getBoundingClientRect();
    const shown = Math.min(frame.width, (frame.height * this.width) / this.height);
    if (!shown) return;
    this.enlarged = Math.max(1, (LEAST_NAME_SCALE * this.width) / shown);
    this.svg.classList.toggle("narrow", this.enlarged > 1);
    if (this.enlarged > 1) this.measureNames();
    this.move(0, 0);
  }

  measureNames() {
    const names = this.pins.filter((pin) => pin.isText && !pin.box);
    for (const { element } of names) element.setAttribute("display", "inline");
    for (const pin of names) {
      const { x, y, width, height } = pin.element.getBBox();
      pin.box = pin.turn ? [y, -x - width, y + height, -x] : [x, y, x + width, y + height];
    }
  }

  // Enlarged names have less room than the layout gave them. The most important come first, and
  // each is shown if it covers no earlier one, nor a mark of the faults. One that juts out at the
  // side is moved in.
  makeRoom(pin, at, taken) {
    if (at.x < 0 || at.x > this.width || at.y < 0 || at.y > this.height) return false;
    const [left, top, right, bottom] = pin.box.map((side) => side * this.enlarged);
    at.x = Math.max(-left, Math.min(this.width - right, at.x));
    at.y = Math.max(-top, Math.min(this.height - bottom, at.y));
    const box = [at.x + left, at.y + top, at.x + right, at.y + bottom];
    const covers = (b) => box[0] < b[2] && b[0] < box[2] && box[1] < b[3] && b[1] < box[3];
    const isPlain = !pin.isStressed && !pin.isChosen;
    if (taken.names.some(covers) || (isPlain && taken.marks.some(covers))) return false;
    taken.names.push(box);
    return true;
  }

  get rise() {
    return this.hasRows ? 1 : this.zoom;
  }

  placeOf({ x, y }) {
    return { x: x * this.zoom + this.x, y: y * this.rise + this.y };
  }

  set(zoom, x, y) {
    // Some of the drawing always stays in sight.
    const within = (at, size) => Math.min(0.8 * size, Math.max(0.2 * size - size * zoom, at));
    this.zoom = zoom;
    [this.x, this.y] = [within(x, this.width), this.hasRows ? 0 : within(y, this.height)];
    for (const group of [this.lines, this.picked, this.overlay]) {
      group.setAttribute("transform", `translate(${this.x} ${this.y}) scale(${zoom} ${this.rise})`);
    }
    for (const { path, width } of this.thin) {
      const grown = width * Math.sqrt(zoom / this.enlarged);
      path.setAttribute("stroke-width", Math.min(FULL_WIDTH, grown));
    }
    this.svg.classList.toggle("zoomed", zoom > 1);
    const taken = { names: [], marks: [] };
    // Marks are enlarged less than names, until zooming has made room for them.
    const markScale = Math.min(this.enlarged, Math.sqrt(this.enlarged * zoom));
    const first = this.pins.filter((pin) => pin.isChosen);
    const others = this.pins.filter((pin) => !pin.isChosen);
    for (const pin of [...this.overlaid, ...first, ...others, ...this.rings]) {
      const at = this.placeOf(pin);
      if (pin.isText) {
        const isDue = pin.isChosen || zoom >= pin.zoom;
        const shown = isDue && (this.enlarged === 1 || this.makeRoom(pin, at, taken));
        pin.element.setAttribute("display", shown ? "inline" : "none");
      } else if (pin.isStressed) {
        const reach = MARK_RADIUS * markScale;
        taken.marks.push([at.x - reach, at.y - reach, at.x + reach, at.y + reach]);
      }
      const scale = `scale(${pin.isText ? this.enlarged : markScale * (pin.size ?? 1)})`;
      pin.element.setAttribute("transform", `translate(${at.x} ${at.y})${pin.turn ?? ""} ${scale}`);
    }
  }

  move(dx, dy) {
    this.set(this.zoom, this.x + dx, this.y + dy);
  }

  magnify(factor, { x, y } = { x: this.width / 2, y: this.height / 2 }) {
    const zoom = Math.min(MOST_ZOOM, Math.max(1, this.zoom * factor));
    const grown = zoom / this.zoom;
    if (zoom === 1) this.set(1, 0, 0);
    else this.set(zoom, x - (x - this.x) * grown, y - (y - this.y) * grown);
  }

  frame(vertices, mostZoom) {
    const [xs, ys] = [vertices.map((v) => v.x), vertices.map((v) => v.y)];
    const [left, right] = [Math.min(...xs), Math.max(...xs)];
    const [top, bottom] = [Math.min(...ys), Math.max(...ys)];
    const tall = this.hasRows ? 0 : bottom - top;
    const room = Math.min(this.width / (right - left), this.height / tall);
    const zoom = Math.min(mostZoom, 0.7 * room);
    const [x, y] = [this.width - (left + right) * zoom, this.height - (top + bottom) * zoom];
    if (zoom > 1) this.set(zoom, x / 2, y / 2);
    else this.set(1, 0, 0);
  }

  ring(vertices) {
    this.found.replaceChildren();
    this.rings = vertices.slice(0, MOST_RINGS).map(({ x, y }) => {
      const element = this.found.appendChild(svgElement("circle", { r: 13 }));
      return { element, x, y };
    });
    this.pick(vertices.length === 1 ? vertices[0] : null);
    this.move(0, 0);
  }

  // Repeat the lines that end at the vertex, over all the others, which fade.
  pick(vertex) {
    this.svg.classList.toggle("picking", vertex !== null);
    this.picked.replaceChildren();
    if (!vertex) return;
    for (const path of this.lines.children) {
      const copy = this.picked.appendChild(path.cloneNode());
      copy.setAttribute("d", segmentsOf(path).filter((s) => endsAt(s, vertex)).join(""));
      if (!path.dataset.colour) continue;
      copy.setAttribute("stroke", path.dataset.colour);
      copy.setAttribute("stroke-width", FULL_WIDTH);
    }
  }

  // Draw faults over the network. `sample` gives a copy of the legend's symbol for a kind.
  layOver(failed, cut, cutOff, sample) {
    this.overlay.replaceChildren();
    this.marks.replaceChildren();
    this.overlaid = [];
    const place = (kind, points, size = 1) => {
      const group = this.marks.appendChild(sample(kind));
      const shape = group.removeChild(group.firstElementChild);
      for (const { x, y } of points) {
        const element = group.appendChild(shape.cloneNode());
        this.overlaid.push({ element, x, y, size, isStressed: size === 1 });
      }
    };
    const redraw = (kind, d) => {
      this.overlay.append(svgElement("path", { d, stroke: "#fff", "stroke-width": ERASER_WIDTH }));
      const line = this.overlay.appendChild(sample(kind));
      line.setAttribute("d", d);
      return line;
    };
    const segments = [...this.lines.querySelectorAll(".kept, .protected")].flatMap(segmentsOf);
    redraw("lost", segments.filter((s) => failed.some((v) => endsAt(s, v))).join(""));
    const middles = cut.map(([u, v]) => {
      const line = redraw("failed", segments.find((s) => endsAt(s, u) && endsAt(s, v)));
      return line.getPointAtLength(line.getTotalLength() / 2);
    });
    place("cut-off", cutOff, cutOff.length > MOST_IN_BOLD ? 0.5 : 1);
    place("down-ring", failed);
    place("down", failed);
    place("break", middles);
    const named = [...failed, ...cut.flat(), ...(cutOff.length > MOST_IN_BOLD ? [] : cutOff)];
    for (const pin of this.pins.filter((each) => each.isText)) {
      pin.isChosen = named.some((v) => Math.hypot(v.x - pin.x, v.y - pin.y) < 0.01);
      pin.element.classList.toggle("chosen", pin.isChosen);
    }
    this.move(0, 0);
  }

  pointOf(event) {
    const point = new DOMPoint(event.clientX, event.clientY);
    return point.matrixTransform(this.svg.getScreenCTM().inverse());
  }

  nearest(vertices, { x, y }) {
    let [best, least] = [null, 14 * this.enlarged];
    for (const v of vertices) {
      const at = this.placeOf(v);
      const distance = Math.hypot(at.x - x, at.y - y);
      if (distance < least) [best, least] = [v, distance];
    }
    return best;
  }
}

function followPointers(view, onHover, onClick) {
  const { svg } = view;
  const down = new Map();
  let travelled = 0;
  svg.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    svg.setPointerCapture(event.pointerId);
    down.set(event.pointerId, view.pointOf(event));
    travelled = 0;
  });
  svg.addEventListener("click", (event) => travelled < 5 && onClick(view.pointOf(event)));
  svg.addEventListener("pointermove", (event) => {
    const [before, now] = [down.get(event.pointerId), view.pointOf(event)];
    if (!before) return onHover(now);
    travelled += Math.hypot(now.x - before.x, now.y - before.y);
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    const gap = (point) => Math.hypot(point.x - other.x, point.y - other.y) || 1;
    if (other) view.magnify(gap(now) / gap(before), other);
    else view.move(now.x - before.x, now.y - before.y);
    down.set(event.pointerId, now);
  });
  for (const name of ["pointerup", "pointercancel"]) {
    svg.addEventListener(name, (event) => down.delete(event.pointerId));
  }
  svg.addEventListener("dblclick", (event) => view.magnify(2, view.pointOf(event)));
  // The plain wheel is left to the page, or a reader could not scroll past the drawing.
  const onWheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const notches = Math.max(-1, Math.min(1, event.deltaY / (event.deltaMode ? 3 : 50)));
    view.magnify(1.4 ** -notches, view.pointOf(event));
  };
  svg.addEventListener("wheel", onWheel, { passive: false });
}

function followKeys(view, map) {
  const keys = {
    ArrowLeft: () => view.move(60, 0),
    ArrowRight: () => view.move(-60, 0),
    ArrowUp: () => view.move(0, 60),
    ArrowDown: () => view.move(0, -60),
    "+": () => view.magnify(1.5),
    "=": () => view.magnify(1.5),
    "-": () => view.magnify(1 / 1.5),
    0: () => view.set(1, 0, 0),
  };
  map.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });
}

// Case and accents are ignored, so that "koln" finds "Köln".
const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

function animate(figure) {
  const data = JSON.parse(figure.querySelector("script").textContent);
  const vertices = data.vertices.map(([id, x, y, name, about]) => (
    { id, x, y, line: `${name}: ${about}`, key: folded(name) }
  ));
  const [map, input, status] = [".map", "input", ".status"].map((s) => figure.querySelector(s));
  const view = new View(map.querySelector("svg"), data.rows);
  const count = vertices.length;
  const closeZoom = Math.max(1, data.rows ? count / 80 : Math.sqrt(count / 15));
  const byId = new Map(vertices.map((v) => [v.id, v]));
  const all = (ids) => ids.map((id) => byId.get(id));
  let focus = all(data.focus);
  const cutZoom = Math.min(MOST_ZOOM, 3 * closeZoom * view.enlarged);
  let [matches, turn, message] = [[], -1, ""];

  function mark(found, words) {
    status.textContent = message = words;
    view.ring(found);
  }

  function show(found, words) {
    mark(found, words);
    if (found.length) view.frame(found, closeZoom);
  }

  input.addEventListener("input", () => {
    const key = folded(input.value.trim());
    matches = key ? vertices.filter((v) => v.key.includes(key)) : [];
    matches.sort((a, b) => a.key.length - b.key.length);
    turn = -1;
    if (matches.length === 1) show(matches, matches[0].line);
    else if (matches.length) show(matches, `${matches.length} vertices match. Enter visits each.`);
    else show([], key && "No vertex in the drawing matches.");
  });
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !matches.length) return;
    turn = (turn + 1) % matches.length;
    show([matches[turn]], `${matches[turn].line} (${turn + 1} of ${matches.length})`);
  });
  figure.closest("article").addEventListener("click", (event) => {
    const vertex = vertices.find((v) => String(v.id) === event.target.dataset.vertex);
    if (!vertex) return;
    show([vertex], vertex.line);
    map.scrollIntoView({ block: "nearest" });
  });

  function setPhase(phase) {
    figure.dataset.phase = phase;
    for (const button of figure.querySelectorAll("[aria-pressed]")) {
      button.setAttribute("aria-pressed", button.dataset.action === phase);
    }
  }
  const actions = {
    before: () => setPhase("before"),
    after: () => setPhase("after"),
    in: () => view.magnify(1.5),
    out: () => view.magnify(1 / 1.5),
    reset: () => view.set(1, 0, 0),
    focus: () => view.frame(focus, cutZoom),
  };
  for (const button of figure.querySelectorAll("[data-action]")) {
    button.addEventListener("click", actions[button.dataset.action]);
  }
  const onHover = (point) => {
    status.textContent = view.nearest(vertices, point)?.line ?? message;
  };
  followPointers(view, onHover, (point) => {
    const vertex = view.nearest(vertices, point);
    mark(vertex ? [vertex] : [], vertex?.line ?? "");
  });
  followKeys(view, map);
  if (!data.choices.length) return;
  const sample = (kind) => figure.querySelector(`.legend .${kind}`).cloneNode(true);
  figure.closest("article").addEventListener("spotchosen", ({ detail: row }) => {
    const [failed, cut, cutOff] = data.choices[row];
    view.layOver(all(failed), cut.map(all), all(cutOff), sample);
    focus = all(failed.length + cut.length ? [...failed, ...cut.flat()] : cutOff);
    // In a large drawing, a small failure would go unseen.
    if (count > FRAMED_PAST) view.frame([...focus, ...all(cutOff)], closeZoom);
    else view.set(1, 0, 0);
  });
}

function followRows(table) {
  const article = table.closest("article");
  function choose(button) {
    for (const each of table.querySelectorAll("button")) {
      each.setAttribute("aria-pressed", each === button);
    }
    for (const closeUp of article.querySelectorAll("[data-close-up]")) {
      closeUp.hidden = closeUp.dataset.closeUp !== button.dataset.spot;
    }
    article.dispatchEvent(new CustomEvent("spotchosen", { detail: Number(button.dataset.spot) }));
  }
  table.addEventListener("click", (event) => {
    const button = event.target.closest("tr")?.querySelector("button");
    if (!button) return;
    choose(button);
    article.querySelector(":not([hidden]) > figure .map").scrollIntoView({ block: "nearest" });
  });
  choose(table.querySelector("button"));
}

document.body.classList.add("scripted");
document.querySelectorAll("figure").forEach(animate);
document.querySelectorAll(".spots").forEach(followRows);

// Paper cannot be unfolded, so the long tables are opened for printing.
addEventListener("beforeprint", () => {
  const shut = document.querySelectorAll("details:not([open])");
  const setOpen = (open) => shut.forEach((details) => details.toggleAttribute("open", open));
  setOpen(true);
  addEventListener("afterprint", () => setOpen(false), { once: true });
});
