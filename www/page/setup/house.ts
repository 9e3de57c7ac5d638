import { html, nothing, type TemplateResult } from "lit";
import { checkbox, type Editor, numberField, part, select, typedField } from "./controls.ts";
import { hasTiming, houseEntries, houseTiming } from "./entries.ts";
import { houseDevices } from "./house-devices.ts";
import { houseSound, setSound, setTiming, voicesFor } from "./household.ts";

const RING_SECONDS = [15, 30, 60, 120, 300];
const NIGHT = "23:00-06:00";
const DEFAULT_VOLUME = 80;

export function houseFields(editor: Editor): TemplateResult {
  const fields = html`${houseDevices(editor)}${soundFields(editor)}${timingFields(editor)}`;
  return part(editor, "alarms", editor.locale.t("page.setup.house"), fields);
}

function soundFields({ draft, choices, locale, edit }: Editor): TemplateResult | typeof nothing {
  const sound = houseSound(draft);
  if (!sound) return nothing;
  const voices = [{ id: "", name: locale.t("page.setup.no_voice") }, ...voicesFor(choices, draft)];
  return html`<div class="pair sound">
    ${select(locale.t("page.setup.voice"), voices, sound.voice ?? "", (voice) => edit(setSound(draft, { voice: voice || undefined })))}
    ${numberField(locale.t("page.setup.volume"), sound.volume ?? DEFAULT_VOLUME, [0, 100], (volume) => edit(setSound(draft, { volume })))}
  </div>`;
}

function timingFields(editor: Editor): TemplateResult {
  const { draft, locale, edit } = editor;
  const { t } = locale;
  const timing = houseTiming(draft);
  const { pre_alerts, ring_seconds, quiet_hours } = timing;
  const lengths = [...new Set([...RING_SECONDS, ring_seconds])]
    .sort((a, b) => a - b)
    .map((seconds) => ({ id: String(seconds), name: t("page.setup.seconds", { seconds: String(seconds) }) }));
  const toggleQuiet = (): void => edit(setTiming(draft, { quiet_hours: quiet_hours ? undefined : NIGHT }));
  const isUneven = houseEntries(draft).some((alarm) => !hasTiming(alarm, timing));
  return html`
    ${select(t("page.setup.ring_seconds"), lengths, String(ring_seconds), (seconds) => edit(setTiming(draft, { ring_seconds: Number(seconds) })))}
    <div>
      ${checkbox(t("page.setup.pre_alerts"), pre_alerts, () => edit(setTiming(draft, { pre_alerts: !pre_alerts })))}
      ${checkbox(t("page.setup.quiet_hours"), Boolean(quiet_hours), toggleQuiet, t("page.setup.quiet_hours_help"))}
    </div>
    ${quiet_hours ? hoursFields(editor, quiet_hours) : nothing}
    ${isUneven ? html`<small>${t("page.setup.uneven")}</small>` : nothing}`;
}

function hoursFields({ draft, locale, edit }: Editor, hours: string): TemplateResult {
  const times = hours.match(/\d?\d:\d\d/g)?.map((time) => time.padStart(5, "0"));
  const [from = "23:00", to = "06:00"] = times ?? [];
  const field = (label: string, value: string, hoursWith: (time: string) => string): TemplateResult =>
    typedField(label, "time", value, (time) => {
      // It is empty while a part of it is being typed again.
      if (time) edit(setTiming(draft, { quiet_hours: hoursWith(time) }));
      return time;
    });
  return html`<div class="pair">
    ${field(locale.t("page.setup.from"), from, (time) => `${time}-${to}`)}
    ${field(locale.t("page.setup.until"), to, (time) => `${from}-${time}`)}
  </div>`;
}
