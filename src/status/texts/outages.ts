import { joinTranslated, type Translated } from "../../base/language.ts";
import { asPlainText, type Note, paragraphs } from "../../base/note.ts";
import type { SourceName } from "../../sources/health-report.ts";
import { likelyCause } from "./causes.ts";

const GOES_AWAY: Translated = {
  he: "ההודעה תיעלם מעצמה כשהתקלה תחלוף.",
  en: "This notice goes away by itself when the fault is over.",
  ru: "Это уведомление исчезнет само, когда сбой закончится.",
  ar: "سيختفي هذا الإشعار تلقائيًا عند زوال الخلل.",
};

export const RELY_ON_SIRENS: Translated = {
  he: "הסתמכו על הצופרים ועל היישומון הרשמי.",
  en: "Rely on the sirens and the official app.",
  ru: "Полагайтесь на сирены и официальное приложение.",
  ar: "اعتمدوا على صفارات الإنذار والتطبيق الرسمي.",
};

export function blindNote(cause: string): Note {
  return {
    title: {
      he: "התרעות אינן מתקבלות",
      en: "Alerts are not being received",
      ru: "Оповещения не поступают",
      ar: "الإنذارات لا تصل",
    },
    message: paragraphs(asPlainText(likelyCause(cause)), joinTranslated([RELY_ON_SIRENS, GOES_AWAY])),
  };
}

/** What is lost without each source whose failure would otherwise go unseen. The key also names its `_url` option. */
const LOSSES = {
  archive: {
    title: {
      he: "ארכיון ההתרעות לא נקרא כבר יממה",
      en: "The archive of alerts has not been read for a day",
      ru: "Архив оповещений недоступен уже сутки",
      ar: "تعذّرت قراءة أرشيف الإنذارات منذ يوم",
    },
    message: {
      he: "התרעות והודעות סיום מהזמן שבו התוסף היה כבוי או מנותק עלולות לחסור במצב ובהיסטוריה.",
      en: "Alerts and all-clears from while the add-on was stopped or offline may be missing from the status and the history.",
      ru: "В статусе и истории может не быть тревог и отбоев за время, когда дополнение было остановлено или без сети.",
      ar: "قد تغيب عن الحالة والسجل إنذارات وإعلانات انتهاء صدرت حين كانت الإضافة متوقفة أو بلا اتصال.",
    },
  },
  areas: {
    title: {
      he: "רשימת האזורים הרשמית לא נקראה כבר יממה",
      en: "The official list of areas has not been read for a day",
      ru: "Официальный список районов недоступен уже сутки",
      ar: "تعذّرت قراءة قائمة المناطق الرسمية منذ يوم",
    },
    message: {
      he: "אזורים שנוספו, שבוטלו או ששמם שונה, ושינויים בזמן ההתגוננות, אינם נקלטים. הרשימה התקינה האחרונה נשארת בשימוש.",
      en: "New, renamed and retired areas, and changes to the time to reach shelter, are not picked up. The last good list is used.",
      ru: "Новые, переименованные и упразднённые районы и изменения времени на укрытие не учитываются. Используется последний исправный список.",
      ar: "لا تُلتقط المناطق الجديدة أو الملغاة أو التي تغيّر اسمها، ولا تغييرات وقت الوصول إلى المكان المحمي. تُستخدم آخر قائمة سليمة.",
    },
  },
  shapes: {
    title: {
      he: "קובץ גבולות האזורים לא נקרא כבר יממה",
      en: "The file of the areas' shapes has not been read for a day",
      ru: "Файл границ районов недоступен уже сутки",
      ar: "تعذّرت قراءة ملف حدود المناطق منذ يوم",
    },
    message: {
      he: "אם גבולות של אזור ישתנו, מיקום עלול להיות משויך לאזור שגוי, והמפה תציג את הגבולות הישנים. הגבולות התקינים האחרונים נשארים בשימוש.",
      en: "If an area's borders change, a position may be given the wrong area, and the map shows the old borders. The last good shapes are used.",
      ru: "Если границы района изменятся, местоположение может попасть не в тот район, а карта покажет старые границы. Используются последние исправные границы.",
      ar: "إذا تغيّرت حدود منطقة فقد يُنسب موقع إلى منطقة خاطئة، وتعرض الخريطة الحدود القديمة. تُستخدم آخر حدود سليمة.",
    },
  },
} satisfies Partial<Record<SourceName, Note>>;

type QuietSource = keyof typeof LOSSES;
export const QUIET_SOURCES = Object.keys(LOSSES) as QuietSource[];

export function outageNote(source: QuietSource, cause: string): Note {
  const { title, message } = LOSSES[source];
  const option = `\`${source}_url\``;
  const remedy = {
    he: `אם הכתובת השתנתה, עדכנו את התוסף או הגדירו ${option}.`,
    en: `If it has moved, update the add-on or set ${option}.`,
    ru: `Если адрес изменился, обновите дополнение или задайте ${option}.`,
    ar: `إن تغيّر العنوان فحدّثوا الإضافة أو اضبطوا ${option}.`,
  };
  return { title, message: paragraphs(message, asPlainText(likelyCause(cause)), joinTranslated([remedy, GOES_AWAY])) };
}
