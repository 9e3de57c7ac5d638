import { joinTranslated, type Translated } from "../../base/language.ts";
import { asPlainText, type Note, paragraphs } from "../../base/note.ts";
import { translateCause } from "./causes.ts";

const ALERTS_WORK: Translated = {
  he: "ההתרעות פועלות גם בינתיים.",
  en: "Alerts work meanwhile.",
  ru: "Оповещения тем временем работают.",
  ar: "الإنذارات تعمل في هذه الأثناء.",
};

export const RESTART_NOTE: Note = {
  title: {
    he: "הפעילו מחדש את Home Assistant פעם אחת",
    en: "Restart Home Assistant once",
    ru: "Один раз перезапустите Home Assistant",
    ar: "أعيدوا تشغيل Home Assistant مرة واحدة",
  },
  message: joinTranslated([
    {
      he: "התיקייה `www` לא הייתה קיימת כש־Home Assistant עלה, ולכן הכרטיס והמפה עדיין אינם נטענים. בחרו הגדרות ← מערכת ← הפעלה מחדש של Home Assistant, ואז רעננו את הדפדפן.",
      en: "The `www` folder did not exist when Home Assistant started, so the card and the map files under `/local` cannot load yet. Choose Settings → System → Restart Home Assistant, and reload the browser.",
      ru: "При запуске Home Assistant папки `www` ещё не было, поэтому карточка и карта пока не загружаются. Выберите Настройки → Система → Перезапустить Home Assistant и обновите страницу.",
      ar: "لم يكن المجلد `www` موجودًا عند تشغيل Home Assistant، لذلك لا يمكن تحميل البطاقة والخريطة بعد. اختاروا إعدادات ← النظام ← أعد تشغيل Home Assistant، ثم حدّثوا المتصفح.",
    },
    ALERTS_WORK,
  ]),
};

export const NOT_SERVED_NOTE: Note = {
  title: {
    he: "הכרטיס אינו נטען",
    en: "The card cannot load",
    ru: "Карточка не загружается",
    ar: "يتعذر تحميل البطاقة",
  },
  message: joinTranslated([
    {
      he: "הכרטיס אינו זמין ב־Home Assistant. הפעילו את צבע אדום כש־`--www-dir` מצביע על התיקייה `www` שבתיקיית התצורה של Home Assistant. אם התיקייה חדשה, הפעילו מחדש את Home Assistant פעם אחת. כדי לוותר על הכרטיס, הגדירו `dashboard: false`.",
      en: "Home Assistant does not serve the card under `/local`. Start Red Alert with `--www-dir` set to the `www` folder in Home Assistant's configuration folder. If that folder is new, restart Home Assistant once. To do without the card, set `dashboard: false`.",
      ru: "Home Assistant не отдаёт карточку по адресу `/local`. Запустите Red Alert, указав в `--www-dir` папку `www` из папки конфигурации Home Assistant. Если папка новая, один раз перезапустите Home Assistant. Чтобы обойтись без карточки, задайте `dashboard: false`.",
      ar: "البطاقة غير متاحة في Home Assistant. شغّلوا Red Alert مع توجيه `--www-dir` إلى المجلد `www` داخل مجلد إعدادات Home Assistant. إن كان المجلد جديدًا فأعيدوا تشغيل Home Assistant مرة واحدة. للاستغناء عن البطاقة اضبطوا `dashboard: false`.",
    },
    ALERTS_WORK,
  ]),
};

/** For a user whose dashboard resources are in YAML, which only they can edit. */
export function addCardNote(url: string, hasOlderAddress: boolean): Note {
  const yaml = ["```yaml", "lovelace:", "  resources:", `    - url: ${url}`, "      type: module", "```"].join("\n");
  const why = {
    he: "משאבי לוחות הבקרה שלכם מוגדרים ב־YAML.",
    en: "Your dashboard resources are kept in YAML.",
    ru: "Ресурсы ваших панелей хранятся в YAML.",
    ar: "موارد لوحات التحكم لديكم محفوظة في YAML.",
  };
  const change = {
    he: "החליפו את כתובת הכרטיס ב־`configuration.yaml` בכתובת הזאת,",
    en: "Change the card's address in `configuration.yaml` to this one,",
    ru: "Замените адрес карточки в `configuration.yaml` на этот,",
    ar: "استبدلوا عنوان البطاقة في `configuration.yaml` بهذا العنوان،",
  };
  const add = {
    he: "הוסיפו את השורות האלה ל־`configuration.yaml`,",
    en: "Add this to `configuration.yaml`,",
    ru: "Добавьте эти строки в `configuration.yaml`,",
    ar: "أضيفوا هذه الأسطر إلى `configuration.yaml`،",
  };
  const restart = {
    he: "הפעילו מחדש את Home Assistant ורעננו את הדפדפן.",
    en: "restart Home Assistant and reload the browser.",
    ru: "перезапустите Home Assistant и обновите страницу.",
    ar: "ثم أعيدوا تشغيل Home Assistant وحدّثوا المتصفح.",
  };
  return {
    title: { he: "הוסיפו את הכרטיס", en: "Add the card", ru: "Добавьте карточку", ar: "أضيفوا البطاقة" },
    message: paragraphs(joinTranslated([why, hasOlderAddress ? change : add, restart]), yaml),
  };
}

export function missingTrackersNote(ids: readonly string[]): Note | undefined {
  if (ids.length === 0) return undefined;
  const names = ids.join(", ");
  return {
    title: { he: "בדקו את המקומות שלכם", en: "Check your places", ru: "Проверьте свои места", ar: "تحققوا من أماكنكم" },
    message: asPlainText({
      he: `אין ב־Home Assistant ישות בשם ${names}, ולכן אי אפשר לעקוב אחר המקום שלה. בדקו את ההגדרה places.`,
      en: `Home Assistant has no entity called ${names}, so its place cannot be followed. Check the option places.`,
      ru: `В Home Assistant нет объекта ${names}, поэтому следить за его местом невозможно. Проверьте параметр places.`,
      ar: `لا يوجد في Home Assistant كيان باسم ${names}، لذلك تتعذر متابعة مكانه. تحققوا من الإعداد places.`,
    }),
  };
}

export function describeBrokerFault(cause: string, carriesSensors: boolean): Translated {
  const { he, en, ru, ar } = translateCause(cause);
  const fault = {
    he: `שרת ה־MQTT אינו זמין: ${he}.`,
    en: `The MQTT broker is not available (${en}).`,
    ru: `Брокер MQTT недоступен: ${ru}.`,
    ar: `وسيط MQTT غير متاح: ${ar}.`,
  };
  const sensorsStop = {
    he: "החיישנים לא ישתנו עד שיחזור; האירועים ממשיכים להישלח.",
    en: "The sensors cannot change until it is back; events still fire.",
    ru: "Пока он не вернётся, датчики не меняются; события по-прежнему срабатывают.",
    ar: "لن تتغير المستشعرات حتى يعود؛ وتستمر الأحداث بالعمل.",
  };
  const restWorks = {
    he: "כל השאר פועל כרגיל.",
    en: "The other outputs are not affected.",
    ru: "Всё остальное работает.",
    ar: "كل ما عداه يعمل كالمعتاد.",
  };
  return joinTranslated([fault, carriesSensors ? sensorsStop : restWorks]);
}

export function brokerDownNote(fault: Translated): Note {
  return {
    title: {
      he: "שרת ה־MQTT אינו זמין",
      en: "The MQTT broker is down",
      ru: "Брокер MQTT недоступен",
      ar: "وسيط MQTT غير متاح",
    },
    message: asPlainText(fault),
  };
}

export function commandRefusedNote(reason: Translated): Note {
  return {
    title: { he: "הבקשה נדחתה", en: "The request was refused", ru: "Запрос отклонён", ar: "رُفض الطلب" },
    message: asPlainText(reason),
  };
}
