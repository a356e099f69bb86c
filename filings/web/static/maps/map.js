// A Leaflet map that needs no internet. Everything is painted on one canvas, so that a thousand stations stay smooth.
import { Ground } from "./ground.js";
import { View } from "./view.js";

// The canvas overhangs the window, so that a short drag needs no painting.
const MARGIN = 160;
const CREDIT = 'Outlines: US Census Bureau. Towns: <a href="https://www.geonames.org/">GeoNames</a>, CC BY 4.0';
// Longitudes run on past -180, so that Guam lies west of Hawaii.
const LIMITS = [[-25, -230], [75, -50]];

export async function fetchJson(address) {
  const response = await fetch(address, { redirect: "error" });
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response.json();
}

export function element(tag, text, properties = {}) {
  return Object.assign(document.createElement(tag), { textContent: text }, properties);
}

function addStreets(map, { url, credit, on }, repaint) {
  // Tile servers ask to know the site, but need not know the page.
  const tiles = L.tileLayer(url, { attribution: element("span", credit).innerHTML, referrerPolicy: "origin", maxZoom: 18 });
  const box = element("input", "", { type: "checkbox", checked: on });
  const label = element("label", "Streets, from the internet", { className: "streets" });
  const toggle = () => (box.checked ? tiles.addTo(map) : tiles.remove());
  label.prepend(box);
  L.DomEvent.disableClickPropagation(label);
  Object.assign(L.control({ position: "topright" }), { onAdd: () => label }).addTo(map);
  box.addEventListener("change", toggle);
  toggle();
  // Until a tile has come, and if none does, the outlines stay.
  let loaded = false;
  tiles.on("tileload tileerror remove", ({ type }) => {
    if (loaded !== (type === "tileload")) repaint();
    loaded = type === "tileload";
  });
  return () => loaded;
}

// `paint` is given a View for each frame, after the ground and before the ground's names.
export function createMap(container, options, paint) {
  const map = L.map(container, { minZoom: 2, maxZoom: options.streets ? 18 : 13, zoomSnap: 0.5, zoomAnimation: false, maxBounds: LIMITS });
  map.attributionControl.setPrefix(false).addAttribution(CREDIT);
  L.control.scale().addTo(map);
  const canvas = map.getPane("overlayPane").appendChild(element("canvas", ""));
  let [ground, painted, waiting] = [null, null, false];
  const streetsShown = options.streets ? addStreets(map, options.streets, repaint) : () => false;

  function frame() {
    waiting = false;
    const [size, ratio] = [map.getSize().add([2 * MARGIN, 2 * MARGIN]), window.devicePixelRatio];
    const corner = map.containerPointToLayerPoint([-MARGIN, -MARGIN]).round();
    Object.assign(canvas, { width: size.x * ratio, height: size.y * ratio });
    Object.assign(canvas.style, { width: `${size.x}px`, height: `${size.y}px` });
    L.DomUtil.setPosition(canvas, (painted = corner));
    const pen = Object.assign(canvas.getContext("2d"), { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    pen.scale(ratio, ratio);
    const view = new View(pen, map.getZoom(), corner.add(map.getPixelOrigin()), size, MARGIN, options.symbols);
    const frameBox = container.getBoundingClientRect();
    for (const control of container.querySelectorAll(".leaflet-control")) {
      const { x, y, width, height } = control.getBoundingClientRect();
      view.take([MARGIN + x - frameBox.x + width / 2, MARGIN + y - frameBox.y + height / 2], [width / 2, height / 2]);
    }
    const under = streetsShown() ? null : ground;
    under?.paint(view);
    paint(view);
    under?.name(view);
    container.dataset.painted = ground ? "whole" : "part";
  }

  function repaint() {
    if (!waiting) requestAnimationFrame(frame);
    waiting = true;
  }

  map.on("moveend zoom resize", repaint);
  map.on("move", () => {
    const drift = painted && map.containerPointToLayerPoint([-MARGIN, -MARGIN]).subtract(painted);
    if (drift && Math.max(Math.abs(drift.x), Math.abs(drift.y)) > MARGIN) repaint();
  });
  fetchJson(options.ground).then(
    (data) => {
      ground = new Ground(data);
      repaint();
    },
    () => container.before(element("p", "The outlines and towns did not load. Reload the page.", { className: "notice bad" })),
  );
  return { map, repaint, streetsShown };
}
