/** The archive's style sheet, and the script of its search. The pages themselves need no script. */

const COLOURS = ["#000", "#f00", "#0f0", "#ff0", "#00f", "#f0f", "#0ff", "#fff"];

/** A screen is 40 cells of 0.72 em across, and 25 em high. */
export const STYLE = `:root { color-scheme: dark; --em: min(25px, 100vw / 29.6) }
@supports (font-size: round(down, 1px, 1px)) { :root { --em: min(25px, round(down, 100vw / 29.2, 1px)) } }
* { box-sizing: border-box }
body { margin: 0 auto 2rem; width: calc(28.8 * var(--em)); background: #181818; color: #ddd; font: 1rem/1.4 system-ui, sans-serif }
a { color: #0ff }
h1 { margin: 0; font-size: 1.25rem; color: #fff }
h2 { margin: 1rem 0 0.25rem; font-size: 0.9rem; font-weight: normal; color: #aaa }
header { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0 0.9rem; align-items: center; background: #181818 }
header a, header label, nav a { display: inline-block; padding: 0.6rem 0; text-decoration: none }
header label:first-of-type { margin-left: auto }
section { scroll-margin-top: 3rem }
.subpages a { min-width: 2.2rem; padding: 0.3rem 0 }
.keys { display: grid; grid-template-columns: repeat(4, 1fr); gap: 0.25rem; margin-top: 0.25rem; text-align: center }
.keys a { padding: 0.4rem 0; border-radius: 0.2rem; color: #000; font-weight: bold }
.screen { background: #000; color: #fff; font-size: var(--em); line-height: 1; white-space: pre; overflow: hidden }
.screen { direction: ltr; font-kerning: none; font-variant-ligatures: none; text-rendering: geometricPrecision; text-size-adjust: none; -webkit-text-size-adjust: none }
.screen div { height: 1em; unicode-bidi: bidi-override }
.screen .tall { height: 2em }
.screen span { padding-bottom: 0.04em }
.screen .tall span { padding-bottom: 1.04em }
.screen a { color: inherit; text-decoration: none }
.screen a:hover, .screen a:focus-visible { outline: 0.08em solid }
${COLOURS.map((colour, index) => `.f${index} { color: ${colour} } .b${index} { background: ${colour} }`).join("\n")}
body:not(:has(#reveal:checked)) .conceal { color: transparent }
body:has(#flash:checked) .flash { animation: flash 1s step-end infinite }
@keyframes flash { 75% { color: transparent } }
@media (prefers-reduced-motion) { body:has(#flash:checked) .flash { animation-duration: 4s } }
#search { flex: 1 1 12rem; margin: 0.5rem 0; padding: 0.5rem; font: inherit }
ul { margin: 0; padding: 0; list-style: none }
li a { display: block; padding: 0.35rem 0; overflow: hidden; color: #ddd; text-decoration: none; text-overflow: ellipsis; white-space: nowrap }
li b { margin-right: 0.5rem; color: #ff0 }
li small { color: #aaa }
`;

/** It follows `SUBPAGES`, a list of each one's address, name and text. */
export const SEARCH = `
const [box, found, all] = ["search", "found", "all"].map((id) => document.getElementById(id));
const plain = (text) => text.toLowerCase().normalize("NFD").replace(/\\p{M}/gu, "");
const element = (tag, properties, ...children) => {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
};
function search() {
  const words = plain(box.value).split(/\\s+/).filter(Boolean);
  const hits = SUBPAGES.filter(([, name, text]) => words.every((word) => plain(name + " " + text).includes(word)));
  const item = ([href, name, text]) => {
    const line = text.split("\\n").find((row) => plain(row).includes(words[0])) ?? text.split("\\n")[0];
    return element("li", {}, element("a", { href }, element("b", {}, name), line));
  };
  all.hidden = words.length > 0;
  const count = element("h2", {}, hits.length + " found");
  found.replaceChildren(...(all.hidden ? [count, element("ul", {}, ...hits.map(item))] : []));
}
box.hidden = false;
box.addEventListener("input", search);
addEventListener("pageshow", search);
`;
