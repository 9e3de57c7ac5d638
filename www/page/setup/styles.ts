import { css } from "lit";

export const CONTROL_CSS = css`
  :host { --accent: light-dark(#0b57b8, #8ab8ff); --tint: color-mix(in srgb, var(--accent) 11%, transparent); }
  small { display: block; font-size: 0.875rem; font-weight: 400; color: var(--quiet); }
  b { font-weight: 600; }
  svg { flex: none; width: 20px; height: 20px; }
  button, select, input:not([type="checkbox"]) { min-width: 0; min-height: 44px; padding: 8px 12px; font: inherit; color: inherit;
    background: var(--page); border: 1px solid var(--divider-color); border-radius: 10px; }
  select { appearance: none; padding-inline-end: 30px; text-overflow: ellipsis;
    background: var(--page) no-repeat var(--end-side) 8px center / 20px
    url("data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24'%3E%3Cpath d='M7 10l5 5 5-5' fill='none' stroke='%23888' stroke-width='2.5'/%3E%3C/svg%3E"); }
  input::placeholder { color: var(--muted); }
  button { font-weight: 500; }
  button:disabled { cursor: default; opacity: 0.6; }
  button.quiet { justify-self: start; padding-inline: 0; background: none; border: 0; color: var(--accent); text-align: start; }
  [hidden] { display: none; }
  .chips { display: flex; flex-wrap: wrap; gap: 6px; }
  .chips li { display: flex; align-items: center; gap: 6px; max-width: 100%; padding-inline-start: 14px; border-radius: 22px; background: var(--tint); font-size: 0.9375rem; font-weight: 500; line-height: 1.2; overflow-wrap: anywhere; }
  .chips bdi { padding-block: 6px; }
  .chips button { display: grid; place-items: center; flex: none; width: 44px; margin-inline-start: -6px; padding: 0; border: 0; border-radius: 50%; background: none; }
  button.danger { color: var(--bad); }
  button.primary { background: var(--accent); border-color: transparent; color: light-dark(#fff, #101113); font-weight: 600; }
`;

export const FORM_CSS = css`
  :host { background: var(--card-background-color); border: 1px solid var(--divider-color); border-radius: 14px; }
  header { padding: 16px min(20px, 4%) 0; }
  h2 { font-size: 1.375rem; }
  fieldset { min-width: 0; margin: 0; padding: 0; border: 0; }
  legend, .field > span { padding: 0 0 4px; font-size: 0.875rem; font-weight: 600; color: var(--quiet); }
  .part > legend { padding-bottom: 8px; font-size: 1.125rem; color: inherit; }
  .stack, .entry, .column, .columns, .field { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; }
  .stack, .entry { gap: 10px; }
  .column, .columns { gap: 22px; }
  .columns, .report { padding: 16px min(20px, 4%); }
  .report { max-width: 640px; }
  .entry { padding: 12px 14px 6px; border: 1px solid var(--divider-color); border-radius: 12px; }
  .ticks { display: flex; flex-wrap: wrap; gap: 0 16px; }
  .tick { display: flex; align-items: center; gap: 10px; min-width: 88px; min-height: 44px; padding: 5px 0; line-height: 1.25; cursor: pointer; }
  .tick input { flex: none; width: 22px; height: 22px; margin: 2px; accent-color: var(--accent); }
  summary { padding: 10px 0; color: var(--accent); }
  details > .stack { padding-bottom: 8px; }
  .tick span { min-width: 0; overflow-wrap: anywhere; }
  .pair { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 10px; }
  .pair.sound { grid-template-columns: minmax(0, 2fr) minmax(0, 1fr); }
  .warn { color: var(--bad); font-weight: 600; }
  button.more { color: var(--accent); }
  .list { border: 1px solid var(--divider-color); border-radius: 12px; }
  .list > * { padding-inline: 14px; }
  .list > * + * { border-top: 1px solid var(--divider-color); }
  .person { padding-block: 8px 4px; }
  .person > .field { grid-template-columns: minmax(0, 1fr) minmax(0, 1.7fr); align-items: center; gap: 10px; }
  .person > .field > span { padding: 0; font-size: 1rem; color: inherit; overflow-wrap: anywhere; }
  .person > details > summary { padding-top: 0; }
  .room > summary { color: inherit; font-weight: 500; }
  .room > summary small { float: inline-end; line-height: 1.7; }
  .device { display: flex; align-items: center; justify-content: space-between; gap: 10px; overflow-wrap: anywhere; }
  li.device { padding-block: 6px; }
  .entry { scroll-margin-top: 12px; }
  .entry > .danger { margin-top: -10px; }
  .device .tick { flex: 1; }
  .device > svg { color: var(--quiet); }
  .device > button { flex: none; }
  .device .field { margin-bottom: 6px; }
  .will-ring { font-size: 0.875rem; line-height: 1.35; overflow-wrap: anywhere; }
  .notice { margin-top: 8px; font-weight: 600; }
  footer { position: sticky; bottom: 0; display: flex; flex-wrap: wrap; align-items: center; gap: 6px 8px; padding: 10px min(20px, 4%); z-index: 1;
    background: var(--card-background-color); border-top: 1px solid var(--divider-color); border-radius: 0 0 14px 14px; }
  footer .primary { flex: 1 1 0; padding-inline: 8px; line-height: 1.2; }
  footer > p { flex-basis: 100%; }
  [role="alert"] { color: var(--bad); }
  @media (min-width: 720px) {
    .columns { grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 20px 28px; }
    footer .primary { flex: none; padding-inline: 28px; }
  }
`;
