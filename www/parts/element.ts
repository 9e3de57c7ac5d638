import { css, html, type TemplateResult } from "lit";

/** A browser may load two versions of the card in one sitting, and a name can be defined only once. */
export function define(name: string, element: CustomElementConstructor): void {
  if (!customElements.get(name)) customElements.define(name, element);
}

/** Home Assistant's theme names are used on the page too, which sets them itself. */
export const BASE = css`
  :host { display: block; min-width: 0; color: var(--primary-text-color); --quiet: color-mix(in srgb, currentColor 72%, transparent); }
  *, *::before, *::after { box-sizing: border-box; }
  h2, p, ul { margin: 0; padding: 0; }
  h2 { font-size: 1rem; font-weight: 600; line-height: 1.5; }
  ul { list-style: none; }
  button, input { font: inherit; color: inherit; }
  button, summary { cursor: pointer; }
  :focus-visible { outline: 2px solid #1a73e8; outline-offset: 2px; }
  .muted { color: var(--quiet); }
`;

/** Draws a path from `@mdi/js`, the icons that Home Assistant itself uses. */
export function icon(path: string): TemplateResult {
  return html`<svg viewBox="0 0 24 24" aria-hidden="true" fill="currentColor"><path d=${path}></path></svg>`;
}

/** Each name keeps its own direction, so Hebrew ones read in order inside an English line. */
export function nameList(names: readonly string[]): unknown[] {
  return names.map((name, at) => html`${at > 0 ? " · " : ""}<bdi>${name}</bdi>`);
}
