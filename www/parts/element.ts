import { css, html, type TemplateResult } from "lit";

/** After an update a tab may load the old card and the new one, and defining a tag twice throws. */
export function define(name: string, element: CustomElementConstructor): void {
  if (!customElements.get(name)) customElements.define(name, element);
}

/** The CSS variables are those of Home Assistant's themes. The page defines the same ones in `page.css`. */
export const BASE_STYLES = css`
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
