import type { Threat } from "../../alerts/threats.ts";
import type { Language } from "../../base/language.ts";

export interface Phrases {
  threats: Record<Threat, string>;
  test: string;
  and: string;
  others: string;
  alert(threat: string, place: string, time: string): string;
  /** For 0 seconds, "at once". */
  time(seconds: number): string;
  preAlert(place: string): string;
  allClear(place: string): string;
  /** Something ended, or only a pre-alert came, and an alert is still in force. */
  stillInForce(threat: string, place: string): string;
  /** One threat's all-clear, where no alert of that threat was what kept people in. */
  threatOver(threat: string, place: string): string;
  expired(place: string): string;
  cleared(place: string): string;
  notice(title: string, place: string): string;
}

/** The sentences of `message`. They are ours and model-made, not the Command's. */
export const PHRASES: Readonly<Record<Language, Phrases>> = {
  he: {
    threats: {
      rockets: "ירי רקטות וטילים",
      aircraft: "חדירת כלי טיס עוין",
      infiltration: "חדירת מחבלים",
      earthquake: "רעידת אדמה",
      tsunami: "חשש לצונאמי",
      hazmat: "אירוע חומרים מסוכנים",
      radiological: "אירוע רדיולוגי",
      nonconventional: "ירי בלתי קונבנציונלי",
      other: "אזהרה",
    },
    test: "בדיקה",
    and: " ו",
    others: "אזורים נוספים",
    alert: (threat, place, time) => `${threat} ב${place}: ${time || "פעלו לפי הנחיות פיקוד העורף"}.`,
    time: (seconds) => `היכנסו למרחב המוגן ${seconds > 0 ? `תוך ${seconds} שניות` : "מיד"}`,
    preAlert: (place) => `התרעה מקדימה ב${place}: התקרבו למרחב המוגן.`,
    allClear: (place) => `האירוע הסתיים ב${place}: אפשר לצאת.`,
    stillInForce: (threat, place) => `ההתרעה על ${threat} ב${place} עדיין בתוקף.`,
    threatOver: (threat, place) => `${threat} ב${place}: האירוע הסתיים.`,
    expired: (place) => `לא התקבלה הודעת סיום ב${place}: בדקו את הנחיות פיקוד העורף.`,
    cleared: (place) => `ההתרעה ב${place} נוקתה ידנית, ללא הודעה רשמית.`,
    notice: (title, place) => `הודעה ב${place}: ${title}.`,
  },
  en: {
    threats: {
      rockets: "Rocket and missile fire",
      aircraft: "Hostile aircraft",
      infiltration: "Terrorist infiltration",
      earthquake: "Earthquake",
      tsunami: "Tsunami warning",
      hazmat: "Hazardous materials",
      radiological: "Radiological event",
      nonconventional: "Non-conventional missile",
      other: "Warning",
    },
    test: "Test",
    and: " and ",
    others: "other areas",
    alert: (threat, place, time) => `${threat} in ${place}: ${time || "follow the Home Front Command's instructions"}.`,
    time: (seconds) => `take shelter ${seconds > 0 ? `within ${seconds} seconds` : "immediately"}`,
    preAlert: (place) => `Early warning in ${place}: stay close to a shelter.`,
    allClear: (place) => `All clear in ${place}: you may come out.`,
    stillInForce: (threat, place) => `${threat} in ${place}: the alert is still in force.`,
    threatOver: (threat, place) => `${threat} in ${place}: that event has ended.`,
    expired: (place) => `No word of an end has come for ${place}: check the Home Front Command's instructions.`,
    cleared: (place) => `The alert in ${place} was dismissed by hand, with no official word.`,
    notice: (title, place) => `Notice for ${place}: ${title}.`,
  },
  ru: {
    threats: {
      rockets: "Ракетный обстрел",
      aircraft: "Вражеский беспилотник",
      infiltration: "Проникновение террористов",
      earthquake: "Землетрясение",
      tsunami: "Угроза цунами",
      hazmat: "Утечка опасных веществ",
      radiological: "Радиационная опасность",
      nonconventional: "Неконвенциональная ракета",
      other: "Предупреждение",
    },
    test: "Проверка",
    and: " и ",
    others: "другие районы",
    alert: (threat, place, time) => `${threat}, ${place}: ${time || "следуйте указаниям Службы тыла"}.`,
    time: (seconds) => `пройдите в укрытие ${seconds > 0 ? `в течение ${seconds} секунд` : "немедленно"}`,
    preAlert: (place) => `Раннее предупреждение, ${place}: будьте рядом с укрытием.`,
    allClear: (place) => `Отбой тревоги, ${place}: можно выходить.`,
    stillInForce: (threat, place) => `${threat}, ${place}: тревога всё ещё действует.`,
    threatOver: (threat, place) => `${threat}, ${place}: этот инцидент завершён.`,
    expired: (place) => `${place}: сообщение об окончании не получено, проверьте указания Службы тыла.`,
    cleared: (place) => `${place}: тревога сброшена вручную, без официального сообщения.`,
    notice: (title, place) => `Сообщение, ${place}: ${title}.`,
  },
  ar: {
    threats: {
      rockets: "إطلاق صواريخ وقذائف",
      aircraft: "تسلل طائرة معادية",
      infiltration: "تسلل مسلحين",
      earthquake: "هزة أرضية",
      tsunami: "تحذير من تسونامي",
      hazmat: "حادث مواد خطرة",
      radiological: "حادث إشعاعي",
      nonconventional: "صاروخ غير تقليدي",
      other: "تحذير",
    },
    test: "اختبار",
    and: " و",
    others: "مناطق أخرى",
    alert: (threat, place, time) => `${threat} في ${place}: ${time || "اتبعوا تعليمات الجبهة الداخلية"}.`,
    time: (seconds) => `ادخلوا المكان المحمي ${seconds > 0 ? `خلال ${seconds} ثانية` : "فورًا"}`,
    preAlert: (place) => `إنذار مبكر في ${place}: ابقوا قرب المكان المحمي.`,
    allClear: (place) => `انتهى الحدث في ${place}: يمكنكم الخروج.`,
    stillInForce: (threat, place) => `${threat} في ${place}: الإنذار ما زال ساريًا.`,
    threatOver: (threat, place) => `${threat} في ${place}: انتهى هذا الحدث.`,
    expired: (place) => `لم يصل إعلان انتهاء في ${place}: راجعوا تعليمات الجبهة الداخلية.`,
    cleared: (place) => `أُلغي الإنذار في ${place} يدويًا، دون إعلان رسمي.`,
    notice: (title, place) => `إشعار في ${place}: ${title}.`,
  },
};
