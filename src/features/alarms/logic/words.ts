import type { SirenInstruction } from "../../../alerts/instructions.ts";
import type { Language } from "../../../base/language.ts";

/** What an alarm says besides the event's sentence. The translations are model-made. */
export interface AlarmWords {
  titles: Record<"pre_alert" | "stay" | "stay_near" | "urgent" | "notice" | "all_clear" | "lapse" | "cleared", string>;
  buttons: Record<SirenInstruction, string>;
  testOver: string;
  blind: { title: string; message: string };
  back: { title: string; message: string };
}

function buttons(
  shelter: string,
  hide: string,
  outside: string,
  coast: string,
  indoors: string,
): AlarmWords["buttons"] {
  return { shelter, shelter_now: shelter, hide, go_outside: outside, leave_coast: coast, seal_indoors: indoors };
}

export const ALARM_WORDS: Record<Language, AlarmWords> = {
  en: {
    titles: {
      pre_alert: "Pre-alert",
      stay: "An alert is in force",
      stay_near: "Stay near a shelter",
      urgent: "Urgent message",
      notice: "Update",
      all_clear: "All clear",
      lapse: "No word of an end",
      cleared: "Alert dismissed",
    },
    buttons: buttons("I'm in the shelter", "I'm hidden", "I'm in the open", "I'm away from the shore", "I'm indoors"),
    testOver: "The test is over.",
    blind: {
      title: "Red Alert is not receiving alerts",
      message: "Alerts may not reach this home. Rely on the sirens and the Home Front Command's app.",
    },
    back: { title: "Red Alert is receiving alerts again", message: "The connection to the alerts is back." },
  },
  he: {
    titles: {
      pre_alert: "התרעה מקדימה",
      stay: "ההתרעה בתוקף",
      stay_near: "הישארו ליד מרחב מוגן",
      urgent: "הודעה דחופה",
      notice: "עדכון",
      all_clear: "האירוע הסתיים",
      lapse: "לא התקבלה הודעת סיום",
      cleared: "ההתרעה בוטלה ידנית",
    },
    buttons: buttons("אני במרחב המוגן", "אני במסתור", "אני בשטח פתוח", "התרחקתי מהחוף", "אני בתוך מבנה"),
    testOver: "הבדיקה הסתיימה.",
    blind: {
      title: "Red Alert אינו מקבל התרעות",
      message: "ייתכן שהתרעות לא יגיעו לבית הזה. הסתמכו על הצופרים ועל יישומון פיקוד העורף.",
    },
    back: { title: "Red Alert שוב מקבל התרעות", message: "החיבור להתרעות חזר." },
  },
  ru: {
    titles: {
      pre_alert: "Предварительное оповещение",
      stay: "Тревога продолжается",
      stay_near: "Оставайтесь рядом с укрытием",
      urgent: "Срочное сообщение",
      notice: "Сообщение",
      all_clear: "Отбой",
      lapse: "Сообщения об отбое не было",
      cleared: "Тревога снята вручную",
    },
    buttons: buttons(
      "Я в укрытии",
      "Я в укрытии, дверь закрыта",
      "Я на открытом месте",
      "Я далеко от берега",
      "Я в помещении",
    ),
    testOver: "Проверка окончена.",
    blind: {
      title: "Red Alert не получает оповещения",
      message: "Оповещения могут не дойти до этого дома. Полагайтесь на сирены и приложение Службы тыла.",
    },
    back: { title: "Red Alert снова получает оповещения", message: "Связь с источником оповещений восстановлена." },
  },
  ar: {
    titles: {
      pre_alert: "إنذار مسبق",
      stay: "الإنذار ما زال ساريًا",
      stay_near: "ابقوا قرب مكان محمي",
      urgent: "رسالة عاجلة",
      notice: "تحديث",
      all_clear: "انتهى الحدث",
      lapse: "لم يصل إعلان بالانتهاء",
      cleared: "أُلغي الإنذار يدويًا",
    },
    buttons: buttons("أنا في المكان المحمي", "أنا في مخبأ", "أنا في مكان مفتوح", "ابتعدت عن الشاطئ", "أنا داخل مبنى"),
    testOver: "انتهى الاختبار.",
    blind: {
      title: "Red Alert لا يستقبل الإنذارات",
      message: "قد لا تصل الإنذارات إلى هذا البيت. اعتمدوا على صفارات الإنذار وتطبيق الجبهة الداخلية.",
    },
    back: { title: "Red Alert يستقبل الإنذارات من جديد", message: "عاد الاتصال بمصدر الإنذارات." },
  },
};
