/** The page of the screen panel. Its keys are the set's own, whatever its set file lists. */
/* global acquireVsCodeApi, document, window */
const editor = acquireVsCodeApi();
const [screen, state, remote, panel, line] = ["screen", "status", "remote", "panel", "line"].map((id) =>
  document.getElementById(id),
);

/** Between an answer and the next request, in milliseconds. */
const REST = { running: 40, stopped: 200 };
/** A shorter click would end before the remote control had sent a frame. */
const LEAST_PRESS = 120;

const ask = (command, given) => editor.postMessage({ command, given });
let shown = {};

function button(key) {
  const element = document.createElement("button");
  element.textContent = key.replace(/^panel:/, "");
  element.dataset.key = key;
  element.addEventListener("pointerdown", ({ pointerId, timeStamp }) => {
    element.setPointerCapture(pointerId);
    ask("tv/key", { key });
    const release = (event) => setTimeout(() => ask("tv/key", {}), LEAST_PRESS - (event.timeStamp - timeStamp));
    element.addEventListener("lostpointercapture", release, { once: true });
  });
  // A click that no pointer made comes from the keyboard.
  element.addEventListener("click", ({ detail }) => {
    if (detail > 0) return;
    ask("tv/key", { key });
    setTimeout(() => ask("tv/key", {}), LEAST_PRESS);
  });
  return element;
}

function show({ part, seconds, running, text, keys, terminal, edition, png }, session) {
  if (png) screen.src = `data:image/png;base64,${png}`;
  screen.hidden = edition === 0;
  screen.alt = text.join("\n").trim();
  state.textContent = `${part}, ${running ? "running" : "stopped"} at ${seconds.toFixed(running ? 1 : 6)} s`;
  line.hidden = !terminal;
  if (session !== shown.session) {
    remote.replaceChildren(...keys.filter((key) => !key.startsWith("panel:")).map(button));
    panel.replaceChildren(...keys.filter((key) => key.startsWith("panel:")).map(button));
  }
  shown = { session, edition: png || session === shown.session ? edition : undefined };
}

window.addEventListener("message", ({ data: { command, body, session, error } }) => {
  if (error) state.textContent = error;
  if (command !== "tv/screen") return;
  if (body) show(body, session);
  setTimeout(() => ask("tv/screen", { edition: shown.edition }), body?.running ? REST.running : REST.stopped);
});

line.addEventListener("keydown", ({ key }) => {
  if (key !== "Enter") return;
  ask("tv/type", { text: `${line.value}\r` });
  line.value = "";
});

ask("tv/screen", {});
