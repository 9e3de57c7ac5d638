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

const ICONS = {
  alert: "M6 19v-7a6 6 0 0 1 12 0v7M3 19h18v3H3zM12 1v2M3.5 4.5 5 6M20.5 4.5 19 6M12 10v5",
  pre_alert: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 7v5l3.5 2.5",
  all_clear: "M12 2a10 10 0 1 0 0 20 10 10 0 0 0 0-20M7 12.5l3.5 3.5L17 9",
  unsure: "M12 2a10 10 0 1 0 0 20 10 10 0 0 0 0-20M9 9.5a3 3 0 1 1 4.5 2.6c-1 .6-1.5 1-1.5 2M12 17.5v.01",
  quiet: "M3 11l9-8 9 8M5.5 9.5V21h13V9.5",
  warning: "M12 3 1.5 21h21zM12 10v5M12 18v.01",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
};
export type IconName = keyof typeof ICONS;

export function icon(name: IconName): TemplateResult {
  return html`<svg viewBox="0 0 24 24" aria-hidden="true" fill="none" stroke="currentColor" stroke-width="2"
    stroke-linecap="round" stroke-linejoin="round"><path d=${ICONS[name]}></path></svg>`;
}

/** Each name keeps its own direction, so Hebrew ones read in order inside an English line. */
export function nameList(names: readonly string[]): unknown[] {
  return names.map((name, at) => html`${at > 0 ? " · " : ""}<bdi>${name}</bdi>`);
}
