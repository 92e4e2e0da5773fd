// The parts of index.html that the scripts use.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new TypeError(`#${id} is no ${type.name}`);
  return found;
}

export const controls = element("controls", HTMLFormElement);
export const choose = element("choose", HTMLButtonElement);
export const file = element("file", HTMLInputElement);
export const faces = element("faces", HTMLDivElement);
export const face = element("face", HTMLSelectElement);
export const text = element("text", HTMLTextAreaElement);
export const size = element("size", HTMLInputElement);
export const axes = element("axes", HTMLDivElement);
export const hinting = element("hinting", HTMLSelectElement);
export const zoom = element("zoom", HTMLInputElement);

export const name = element("name", HTMLHeadingElement);
export const status = element("status", HTMLParagraphElement);
export const paper = element("paper", HTMLDivElement);
export const sheet = element("sheet", HTMLDivElement);
export const picture = element("picture", HTMLCanvasElement);
export const mark = element("mark", HTMLDivElement);
export const loupe = element("loupe", HTMLCanvasElement);
