import { joinTranslated, type Translated } from "../../base/language.ts";

type Explanation = Omit<Translated, "en">;

/**
 * A failure is worded in English where it happens, since the log and the feed sensor's attributes carry it too.
 * These tell each kind of failure in the other languages. The first that matches is used.
 */
const EXPLANATIONS: readonly [RegExp, Explanation][] = [
  [
    /proxy wants another/,
    {
      he: "שרת הפרוקסי דורש שם משתמש או סיסמה אחרים; בדקו את proxy_url",
      ru: "прокси требует другое имя пользователя или пароль; проверьте proxy_url",
      ar: "الخادم الوكيل يطلب اسم مستخدم أو كلمة مرور أخرى؛ تحققوا من proxy_url",
    },
  ],
  [
    /the proxy (refused|dropped)/,
    {
      he: "שרת הפרוקסי דחה או ניתק את החיבור; בדקו את proxy_url",
      ru: "прокси отклонил или разорвал соединение; проверьте proxy_url",
      ar: "الخادم الوكيل رفض الاتصال أو قطعه؛ تحققوا من proxy_url",
    },
  ],
  [
    /only inside Israel/,
    {
      he: "הגישה נדחתה. השרת עונה רק מתוך ישראל; מחו״ל, הגדירו proxy_url או הפעילו את tzofar",
      ru: "доступ запрещён. Сервер отвечает только из Израиля; из-за границы задайте proxy_url или включите tzofar",
      ar: "رُفض الوصول. الخادم يجيب من داخل إسرائيل فقط؛ من الخارج اضبطوا proxy_url أو فعّلوا tzofar",
    },
  ],
  [
    /^HTTP 404|redirects without end/,
    {
      he: "נראה שהכתובת השתנתה; עדכנו את התוסף, או הזינו את הכתובת החדשה בהגדרותיו",
      ru: "похоже, адрес изменился; обновите дополнение или укажите новый адрес в его настройках",
      ar: "يبدو أن العنوان تغيّر؛ حدّثوا الإضافة أو أدخلوا العنوان الجديد في إعداداتها",
    },
  ],
  [
    /^HTTP 429/,
    {
      he: "יותר מדי בקשות. אם זה נמשך, הגדילו את interval",
      ru: "слишком много запросов. Если это не проходит, увеличьте interval",
      ar: "طلبات كثيرة جدًا. إن استمر ذلك فزيدوا interval",
    },
  ],
  [/^HTTP \d|has a fault/, { he: "תקלה בשרת", ru: "сбой на сервере", ar: "خلل في الخادم" }],
  [
    /no secure connection|certificate/,
    {
      he: "אין חיבור מאובטח; בדקו את השעון של המחשב הזה",
      ru: "нет защищённого соединения; проверьте часы этого компьютера",
      ar: "لا يوجد اتصال آمن؛ تحققوا من ساعة هذا الجهاز",
    },
  ],
  [
    /DNS|ENOTFOUND|EAI_/,
    {
      he: "אין רשת, או ששרת ה־DNS אינו מוצא את הכתובת",
      ru: "нет сети, или DNS не находит сервер",
      ar: "لا توجد شبكة، أو أن DNS لا يجد الخادم",
    },
  ],
  [
    /no network|ECONN|UNREACH|closed the|connection was lost/,
    {
      he: "אין רשת, או שאין גישה לשרת",
      ru: "нет сети, или сервер недоступен",
      ar: "لا توجد شبكة، أو يتعذر الوصول إلى الخادم",
    },
  ],
  [
    /no answer|does not answer/,
    {
      he: "אין תשובה: הרשת נפלה או שהשרת תקוע",
      ru: "нет ответа: пропала сеть или завис сервер",
      ar: "لا يوجد رد: الشبكة مقطوعة أو الخادم عالق",
    },
  ],
  [
    /a cache keeps/,
    {
      he: "שרת מטמון שבדרך מחזיר שוב ושוב תשובה ישנה",
      ru: "промежуточный кэш отдаёт устаревший ответ",
      ar: "خادم تخزين مؤقت يعيد ردًا قديمًا باستمرار",
    },
  ],
  [
    /no broker is known/,
    {
      he: "לא הוגדר שרת MQTT: הגדירו mqtt_url, או הפעילו את התוסף Mosquitto",
      ru: "брокер не задан: укажите mqtt_url или запустите дополнение Mosquitto",
      ar: "لم يُحدَّد وسيط: اضبطوا mqtt_url أو شغّلوا إضافة Mosquitto",
    },
  ],
  [
    /not authorized|user ?name or password/i,
    {
      he: "שם המשתמש או הסיסמה שגויים",
      ru: "неверное имя пользователя или пароль",
      ar: "اسم المستخدم أو كلمة المرور غير صحيحة",
    },
  ],
  [
    /reply|is JSON|over the limit|shapes|the list has/,
    {
      he: "השרת שולח תשובה שאי אפשר לקרוא",
      ru: "сервер присылает ответ, который невозможно прочитать",
      ar: "الخادم يرسل ردًا تتعذر قراءته",
    },
  ],
];

const UNEXPECTED: Explanation = { he: "תקלה לא צפויה", ru: "непредвиденный сбой", ar: "خلل غير متوقع" };

/** The status or error code stays, so that it can be searched for. An unknown failure keeps all its English words. */
export function translateCause(en: string): Translated {
  const known = EXPLANATIONS.find(([pattern]) => pattern.test(en))?.[1];
  const detail = known ? /HTTP \d{3}|\b[A-Z][A-Z_]{5,}\b/.exec(en)?.[0] : en;
  return { ...joinTranslated([{ en, ...(known ?? UNEXPECTED) }, detail !== undefined && `(${detail})`]), en };
}

export function likelyCause(cause: string): Translated {
  const label = { he: "הסיבה המשוערת", en: "Likely cause", ru: "Вероятная причина", ar: "السبب المرجّح" };
  return joinTranslated([label, ": ", translateCause(cause), "."], "");
}
