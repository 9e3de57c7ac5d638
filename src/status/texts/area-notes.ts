import { type Entry, isUnmatched } from "../../areas/coverage.ts";
import type { CoverageChange } from "../../areas/coverage-change.ts";
import { NEAREST_KM } from "../../areas/locate.ts";
import { joinTranslated, type Translated } from "../../base/language.ts";
import { asPlainText, bullets, listed, type Note, paragraphs } from "../../base/note.ts";
import type { Place } from "../../engine/place.ts";
import { placeLabel } from "./place-name.ts";

/** "Label: a; b.", or nothing for an empty list. */
function labelled(label: Translated, names: readonly string[]): Translated | undefined {
  return names.length > 0 ? joinTranslated([label, ": ", listed(names), "."], "") : undefined;
}

const ofPlace = (name: string, text: Translated): Translated => joinTranslated([placeLabel(name), text], ": ");

const OUTSIDE: Translated = {
  he: `המיקום מחוץ לישראל, או במרחק של יותר מ־${NEAREST_KM} ק״מ מכל אזור התרעה, ולכן אינו מוסיף אזור למעקב.`,
  en: `Its position is outside Israel, or over ${NEAREST_KM} km from every alert area, so it adds nothing to watch.`,
  ru: `Местоположение вне Израиля или дальше ${NEAREST_KM} км от любого района оповещения, поэтому район не добавлен.`,
  ar: `الموقع خارج إسرائيل، أو يبعد أكثر من ${NEAREST_KM} كم عن كل منطقة إنذار، لذلك لا يضيف منطقة للمتابعة.`,
};

export function describeUnmatched({ entry, kind, suggestions }: Entry): Translated {
  const unknown = {
    he: `"${entry}" אינו שם של אזור מוכר. המעקב אחריו נמשך, בדיוק כפי שנכתב.`,
    en: `"${entry}" matches no known area. It is still watched, exactly as written.`,
    ru: `«${entry}» не совпадает ни с одним известным районом. Название отслеживается в точности как написано.`,
    ar: `"${entry}" لا يطابق أي منطقة معروفة. تستمر متابعته كما كُتب تمامًا.`,
  };
  const retired = {
    he: `פיקוד העורף ביטל את האזור "${entry}", וייתכן שלא יתקבלו בו עוד התרעות.`,
    en: `"${entry}" has been retired by the Home Front Command, and may get no more alerts.`,
    ru: `Командование тыла упразднило район «${entry}», и оповещений для него может больше не быть.`,
    ar: `ألغت الجبهة الداخلية المنطقة "${entry}"، وقد لا تصل إليها إنذارات بعد الآن.`,
  };
  const nearest = { he: "שמות דומים", en: "Nearest", ru: "Похожие названия", ar: "أسماء مشابهة" };
  return joinTranslated([kind === "retired" ? retired : unknown, labelled(nearest, suggestions)]);
}

/** For the log, so in English only. */
export function describeEntry(match: Entry): string {
  const { entry, kind, areas } = match;
  const names = listed(areas).en;
  if (isUnmatched(match)) return describeUnmatched(match).en;
  if (kind === "position") return areas.length > 0 ? `Its position is in ${names}.` : OUTSIDE.en;
  if (kind !== "area") return `"${entry}" is the ${kind} with ${areas.length} areas: ${names}.`;
  if (areas.length > 1) return `"${entry}" stands for ${areas.length} areas, and all are watched: ${names}.`;
  return `"${entry}" is the area ${names}.`;
}

const CHOOSE_YOURSELF: Translated = {
  he: "כדי לבחור אזורים בעצמכם, פתחו את דף צבע אדום או הגדירו `city_names`.",
  en: "To choose the areas yourself, open the Red Alert page or set `city_names`.",
  ru: "Чтобы выбрать районы самостоятельно, откройте страницу Red Alert или задайте `city_names`.",
  ar: "لاختيار المناطق بأنفسكم، افتحوا صفحة Red Alert أو اضبطوا `city_names`.",
};

export function namesNote(places: readonly Place[]): Note | undefined {
  const lines = places.flatMap(({ name, coverage }) =>
    coverage.entries.filter(isUnmatched).map((entry) => ofPlace(name, describeUnmatched(entry))),
  );
  if (lines.length === 0) return undefined;
  return {
    title: { he: "בדקו את האזורים שלכם", en: "Check your areas", ru: "Проверьте свои районы", ar: "تحققوا من مناطقكم" },
    message: paragraphs(bullets(lines), {
      he: "תקנו את `city_names`. בדף צבע אדום אפשר לחפש אזור.",
      en: "Correct `city_names` in the options. The Red Alert page can search for an area.",
      ru: "Исправьте `city_names` в настройках. Найти район можно на странице Red Alert.",
      ar: "صحّحوا `city_names` في الإعدادات. يمكن البحث عن منطقة في صفحة Red Alert.",
    }),
  };
}

export function describeChange({ place, added, removed }: CoverageChange): Translated {
  const now = { he: "נוספו למעקב", en: "Now watched", ru: "Теперь отслеживаются", ar: "أُضيفت إلى المتابعة" };
  const noLonger = { he: "הוסרו", en: "No longer listed for it", ru: "Больше не входят", ar: "أُزيلت" };
  return ofPlace(place, joinTranslated([labelled(now, added), labelled(noLonger, removed)]));
}

const UPDATE_REASONS = {
  list: {
    he: "רשימת האזורים של פיקוד העורף השתנתה, ואיתה האזורים שבמעקב.",
    en: "The Home Front Command's list of areas has changed what is watched.",
    ru: "Список районов Командования тыла изменился, а с ним и отслеживаемые районы.",
    ar: "تغيّرت قائمة المناطق لدى الجبهة الداخلية، وتغيّرت معها المناطق المتابَعة.",
  },
  shapes: {
    he: "גבולות אזורי ההתרעה עודכנו, ואיתם האזורים שבמעקב.",
    en: "Newer outlines of the alert areas have changed what is watched.",
    ru: "Границы районов оповещения обновились, а с ними и отслеживаемые районы.",
    ar: "حُدّثت حدود مناطق الإنذار، وتغيّرت معها المناطق المتابَعة.",
  },
} satisfies Record<string, Translated>;

export function changesNote(changes: readonly CoverageChange[], update: keyof typeof UPDATE_REASONS): Note {
  const check = {
    he: "השוו ליישומון הרשמי.",
    en: "Check this against the official app.",
    ru: "Сверьтесь с официальным приложением.",
    ar: "قارنوا ذلك بالتطبيق الرسمي.",
  };
  return {
    title: {
      he: "האזורים שלכם השתנו",
      en: "Your areas have changed",
      ru: "Ваши районы изменились",
      ar: "تغيّرت مناطقكم",
    },
    message: paragraphs(
      UPDATE_REASONS[update],
      bullets(changes.map(describeChange)),
      joinTranslated([check, CHOOSE_YOURSELF]),
    ),
  };
}

const OR_MOVE_HOME: Translated = {
  he: "אפשר גם לתקן את מיקום הבית במפה של Home Assistant.",
  en: "Or move your home on Home Assistant's map.",
  ru: "Или поправьте положение дома на карте Home Assistant.",
  ar: "أو صحّحوا موقع المنزل على خريطة Home Assistant.",
};

export function homeNote(areas: readonly string[]): Note {
  const lead = {
    he: "לפי מיקום הבית, אזור ההתרעה שלכם הוא: ",
    en: "By your home's position, your alert area is: ",
    ru: "По местоположению дома ваш район оповещения: ",
    ar: "بحسب موقع المنزل، منطقة الإنذار الخاصة بكم هي: ",
  };
  return {
    title: { he: "האזור שלכם", en: "Your area", ru: "Ваш район", ar: "منطقتكم" },
    message: paragraphs(
      joinTranslated([lead, asPlainText(listed(areas)), "."], ""),
      joinTranslated([CHOOSE_YOURSELF, OR_MOVE_HOME]),
    ),
  };
}

export const NO_HOME_AREA_NOTE: Note = {
  title: {
    he: "אין אזור במעקב",
    en: "No area is watched",
    ru: "Ни один район не отслеживается",
    ar: "لا توجد منطقة متابَعة",
  },
  message: paragraphs(
    {
      he: `מיקום הבית מחוץ לישראל, או במרחק של יותר מ־${NEAREST_KM} ק״מ מכל אזור התרעה. אף אזור אינו במעקב כאזור שלכם.`,
      en: `Your home's position is outside Israel, or over ${NEAREST_KM} km from every alert area. No area is watched as yours.`,
      ru: `Ваш дом находится вне Израиля или дальше ${NEAREST_KM} км от любого района оповещения. Ни один район не отслеживается как ваш.`,
      ar: `موقع المنزل خارج إسرائيل، أو يبعد أكثر من ${NEAREST_KM} كم عن كل منطقة إنذار. لا تُتابَع أي منطقة على أنها منطقتكم.`,
    },
    joinTranslated([CHOOSE_YOURSELF, OR_MOVE_HOME]),
    {
      he: "אם אתם גרים בחו״ל ועוקבים רק אחר מקומות אחרים, כבו את `auto_home`.",
      en: "If you live abroad and watch only other places, turn `auto_home` off.",
      ru: "Если вы живёте за границей и следите только за другими местами, выключите `auto_home`.",
      ar: "إن كنتم تقيمون في الخارج وتتابعون أماكن أخرى فقط، أوقفوا `auto_home`.",
    },
  ),
};
