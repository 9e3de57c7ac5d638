import { css } from "lit";

/** Shared by the checklist and the test's report. Each tone has its own icon too, so colour is never the only sign. */
export const VERDICT_CSS = css`
  :host { --good: light-dark(#00695c, #6fd6c4); --bad: light-dark(#b3141c, #ff8f8f); overflow-wrap: anywhere; }
  svg { flex: none; width: 1.4em; height: 1.4em; }
  .good > svg { color: var(--good); }
  .bad > svg { color: var(--bad); }
  .neutral > svg { color: var(--quiet); }
  .line { display: flex; gap: 10px; }
  .line > div { flex: 1; min-width: 0; }
  small { display: block; font-size: 0.875rem; color: var(--quiet); }
`;
