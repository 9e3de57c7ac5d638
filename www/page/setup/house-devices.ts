import * as mdi from "@mdi/js";
import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { Choice } from "../../../src/features/setup/contract.ts";
import type { Settings } from "../../../src/options/contract.ts";
import { icon } from "../../parts/element.ts";
import { checkbox, type Editor, inputOf, nameOf, select } from "./controls.ts";
import { DEVICE_LISTS, HOME, type List, ringing } from "./entries.ts";
import { addSpeaker, moveTo, setRinging } from "./household.ts";

/** The list that each kind goes in, in the order of showing. A switch is a light until the user says otherwise. */
const LIST_OF: Partial<Record<Choice["kind"], List>> = {
  speaker: "speakers",
  notifier: "phones",
  siren: "sirens",
  light: "lights",
  switch: "lights",
};
const ICONS: Record<List, string> = {
  speakers: mdi.mdiSpeaker,
  phones: mdi.mdiMessageTextOutline,
  sirens: mdi.mdiAlarmLightOutline,
  lights: mdi.mdiLightbulbOutline,
};

type Chosen = ReadonlyMap<string, List>;

function chosenIn({ draft, choices }: Editor): Chosen {
  const notifiers = ringing(draft, HOME, "phones").filter((id) =>
    choices.some((it) => it.id === id && it.kind === "notifier"),
  );
  return new Map([
    ...DEVICE_LISTS.flatMap((list) => ringing(draft, HOME, list).map((id): [string, List] => [id, list])),
    ...notifiers.map((id): [string, List] => [id, "phones"]),
  ]);
}

/** The chosen speakers, lights and sirens first, and then all of them by room, with a search. */
export function houseDevices(editor: Editor): TemplateResult {
  const { choices, deviceQuery, locale, update } = editor;
  const chosen = chosenIn(editor);
  const kinds = Object.keys(LIST_OF);
  const all = choices
    .filter(({ kind, fault }) => kind in LIST_OF && fault !== "cannot_play")
    .sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
  const words = deviceQuery.toLowerCase().match(/\S+/g) ?? [];
  const found = all.filter(({ name, room = "" }) => words.every((it) => `${name} ${room}`.toLowerCase().includes(it)));
  const named = [...new Set(found.flatMap(({ room }) => room ?? []))].sort((a, b) => a.localeCompare(b, locale.code));
  const rooms = found.some(({ room }) => !room) ? [...named, undefined] : named;
  const prompt = locale.t("page.setup.search_devices");
  const roomFold = (name: string | undefined): TemplateResult => {
    const devices = found.filter(({ room }) => room === name);
    const count = devices.filter(({ id }) => chosen.has(id)).length;
    return html`<details class="room" ?open=${words.length > 0 || (rooms.length === 1 && devices.length < 10)}>
      <summary><bdi>${name ?? locale.t("page.setup.no_room")}</bdi>
        <small>${count > 0 ? locale.t("page.setup.chosen_of", { count, total: devices.length }) : devices.length}</small></summary>
      ${devices.map((choice) => deviceRow(editor, choice, chosen))}</details>`;
  };
  return html`${chosen.size > 0 ? html`<ul class="chips">${[...chosen].map(([id, list]) => chip(editor, id, list))}</ul>` : nothing}
    <input type="search" aria-label=${prompt} placeholder=${prompt} ?hidden=${all.length === 0} .value=${deviceQuery}
      @input=${(event: Event) => update({ deviceQuery: inputOf(event).value })} />
    ${found.length > 0 ? html`<div class="list">${repeat(rooms, (name) => name, roomFold)}</div>` : html`<p class="muted" role="status">${locale.t("page.setup.no_devices")}</p>`}`;
}

function chip(editor: Editor, id: string, list: List): TemplateResult {
  const { draft, choices, form, locale, edit } = editor;
  const choice = choices.find((it) => it.id === id);
  const fault = choice ? choice.fault : form.choices && "missing";
  const name = nameOf(editor, id);
  return html`<li>${icon(ICONS[list])}<bdi>${name}</bdi>${fault ? html`<small class="warn">${locale.t(`page.setup.fault.${fault}`)}</small>` : nothing}
    <button aria-label="${locale.t("page.setup.remove")}: ${name}" @click=${() => edit(setRinging(draft, HOME, list, id, false))}>${icon(mdi.mdiClose)}</button></li>`;
}

function deviceRow(editor: Editor, { id, kind, name, fault }: Choice, chosen: Chosen): TemplateResult {
  const { draft, choices, locale, edit } = editor;
  const { t } = locale;
  const isOn = chosen.has(id);
  const list = chosen.get(id) ?? LIST_OF[kind] ?? "lights";
  const added = (): Settings => {
    if (kind === "speaker") return addSpeaker(draft, HOME, id, choices);
    // A television is listed as a phone that never leaves home.
    return kind === "notifier" ? moveTo(draft, id, HOME) : setRinging(draft, HOME, list, id, true);
  };
  const toggle = (): void => edit(isOn ? setRinging(draft, HOME, list, id, false) : added());
  const kindNote = kind === "switch" || kind === "notifier" ? t(`page.setup.kind.${kind}`) : undefined;
  const roles = (["lights", "sirens"] as const).map((role) => ({ id: role, name: t(`page.setup.role.${role}`) }));
  const setRole = (role: string): void =>
    edit(setRinging(setRinging(draft, HOME, list, id, false), HOME, role as List, id, true));
  return html`<div class="device">${checkbox(name, isOn, toggle, fault ? t(`page.setup.fault.${fault}`) : kindNote)}
    ${kind === "switch" && isOn ? select(t("page.setup.switch_role"), roles, list, setRole) : icon(ICONS[list])}</div>`;
}
