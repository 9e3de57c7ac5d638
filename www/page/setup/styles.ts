import { css } from "lit";

export const CONTROL_CSS = css`
  :host { --accent: light-dark(#0b57b8, #8ab8ff); --tint: color-mix(in srgb, var(--accent) 11%, transparent); }
  small { display: block; font-size: 0.875rem; font-weight: 400; color: var(--quiet); }
  b { font-weight: 600; }
  svg { flex: none; width: 20px; height: 20px; }
  button, select, input:not([type="checkbox"]) { min-width: 0; min-height: 44px; padding: 8px 12px; font: inherit; color: inherit;
    background: var(--page); border: 1px solid var(--divider-color); border-radius: 10px; }
  input::placeholder { color: var(--muted); }
  button { font-weight: 500; }
  button:disabled { cursor: default; opacity: 0.6; }
  button.quiet { justify-self: start; padding-inline: 0; background: none; border: 0; color: var(--accent); text-align: start; }
  button.danger { color: var(--bad); }
  button.primary { background: var(--accent); border-color: transparent; color: light-dark(#fff, #101113); font-weight: 600; }
`;

export const FORM_CSS = css`
  :host { background: var(--card-background-color); border: 1px solid var(--divider-color); border-radius: 14px; }
  header { padding: 18px 20px 0; }
  h2 { font-size: 1.375rem; }
  fieldset { min-width: 0; margin: 0; padding: 0; border: 0; }
  legend, .field > span { padding: 0 0 4px; font-size: 0.875rem; font-weight: 600; color: var(--quiet); }
  .part > legend { padding-bottom: 8px; font-size: 1.0625rem; color: inherit; }
  .stack, .entry, .column, .columns, .field { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; }
  .stack, .entry { gap: 10px; }
  .column, .columns { gap: 20px; }
  .columns, .report { padding: 16px 20px; }
  .report { max-width: 640px; }
  .entry { padding: 12px 14px 6px; border: 1px solid var(--divider-color); border-radius: 12px; }
  .ticks { display: flex; flex-wrap: wrap; gap: 0 16px; max-height: 245px; overflow-y: auto; }
  .tick { display: flex; align-items: center; gap: 10px; min-width: 128px; min-height: 44px; padding: 5px 0; line-height: 1.25; cursor: pointer; }
  .tick input { flex: none; width: 22px; height: 22px; margin: 2px; accent-color: var(--accent); }
  summary { padding: 10px 0; color: var(--accent); }
  details > .stack { padding-bottom: 8px; }
  .notice { margin-top: 8px; font-weight: 600; }
  footer { position: sticky; bottom: 0; display: flex; flex-wrap: wrap; align-items: center; gap: 6px 8px; padding: 12px 20px;
    background: var(--card-background-color); border-top: 1px solid var(--divider-color); border-radius: 0 0 14px 14px; }
  footer .primary { flex: 1 1 0; padding-inline: 8px; line-height: 1.2; }
  footer > small, footer > p { flex-basis: 100%; }
  [role="alert"] { color: var(--bad); }
  @media (min-width: 720px) {
    .columns { grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 20px 28px; }
    footer .primary { flex: none; padding-inline: 28px; }
    footer > small { flex: 1; }
  }
`;
