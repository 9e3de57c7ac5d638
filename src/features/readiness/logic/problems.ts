import type { Entry } from "../../../areas/coverage.ts";
import { joinTranslated, type Translated, translate } from "../../../base/language.ts";
import { bullets, type Note } from "../../../base/note.ts";
import { HOME } from "../../../engine/place.ts";
import { describeUnmatched } from "../../../status/texts/area-notes.ts";
import { likelyCause } from "../../../status/texts/causes.ts";
import { RELY_ON_SIRENS } from "../../../status/texts/outages.ts";
import type { DeviceFault, DeviceKind } from "../../alarms/contract.ts";
import type { Problem } from "../contract.ts";

export const NO_AREA: Problem = {
  check: "areas",
  text: {
    he: "אף אזור אינו במעקב כאזור שלכם.",
    en: "No area is watched as yours.",
    ru: "Ни один район не отслеживается как ваш.",
    ar: "لا تُتابَع أي منطقة على أنها منطقتكم.",
  },
  remedy: {
    he: "בחרו את האזור שלכם בהגדרות.",
    en: "Choose your area in the settings.",
    ru: "Выберите свой район в настройках.",
    ar: "اختاروا منطقتكم في الإعدادات.",
  },
};

export const noPosition = (place: string): Problem => ({
  check: "areas",
  text: {
    he: `לא ידוע היכן נמצא המקום "${place}".`,
    en: `The position of "${place}" is not known.`,
    ru: `Местоположение «${place}» неизвестно.`,
    ar: `موقع "${place}" غير معروف.`,
  },
  remedy: {
    he: "ודאו שהישות שלו קיימת ומדווחת על מיקום, או בחרו לו אזורים.",
    en: "Check that its entity exists and reports a position, or choose areas for it.",
    ru: "Проверьте, что его объект существует и сообщает координаты, или выберите для него районы.",
    ar: "تحققوا من أن كيانه موجود ويبلّغ عن موقع، أو اختاروا له مناطق.",
  },
});

export const unmatchedArea = (entry: Entry): Problem => ({
  check: "areas",
  text: describeUnmatched(entry),
  remedy: {
    he: "בחרו את האזור מחדש בהגדרות, בחיפוש או במפה.",
    en: "Choose the area again in the settings, by search or on the map.",
    ru: "Выберите район заново в настройках: через поиск или на карте.",
    ar: "اختاروا المنطقة من جديد في الإعدادات، بالبحث أو على الخريطة.",
  },
});

export const blind = (cause: string): Problem => ({
  check: "feed",
  text: {
    he: "התרעות אינן מתקבלות.",
    en: "Alerts are not being received.",
    ru: "Оповещения не поступают.",
    ar: "الإنذارات لا تصل.",
  },
  remedy: joinTranslated([likelyCause(cause), RELY_ON_SIRENS]),
});

export const CORE_DOWN: Problem = {
  check: "core",
  text: {
    he: "אין חיבור ל־Home Assistant, ולכן שום דבר לא יצלצל.",
    en: "Home Assistant cannot be reached, so nothing will ring.",
    ru: "Home Assistant недоступен, поэтому ничего не зазвонит.",
    ar: "يتعذر الوصول إلى Home Assistant، لذلك لن يرنّ شيء.",
  },
  remedy: {
    he: "אם הוא באמצע הפעלה מחדש, המתינו. אחרת, הסיבה רשומה ביומן של צבע אדום.",
    en: "If it is restarting, wait. Otherwise, Red Alert's log names the cause.",
    ru: "Если он перезапускается, подождите. Иначе причина указана в журнале Red Alert.",
    ar: "إن كان يعيد التشغيل فانتظروا. وإلا فالسبب مذكور في سجل Red Alert.",
  },
};

export const NO_CORE: Problem = {
  check: "core",
  text: {
    he: "לא הוגדר חיבור ל־Home Assistant, ולכן שום דבר לא יצלצל.",
    en: "No Home Assistant is set, so nothing will ring.",
    ru: "Home Assistant не задан, поэтому ничего не зазвонит.",
    ar: "لم يُضبط اتصال بـ Home Assistant، لذلك لن يرنّ شيء.",
  },
  remedy: {
    he: "הפעילו את צבע אדום עם HA_URL ו־HA_TOKEN.",
    en: "Start Red Alert with HA_URL and HA_TOKEN.",
    ru: "Запустите Red Alert с HA_URL и HA_TOKEN.",
    ar: "شغّلوا Red Alert مع HA_URL وHA_TOKEN.",
  },
};

export const badOption = (text: Translated): Problem => ({
  check: "options",
  text,
  remedy: {
    he: "תקנו אותה בהגדרות ← יישומים ← Red Alert ← תצורה.",
    en: "Correct it under Settings → Apps → Red Alert → Configuration.",
    ru: "Исправьте его: Настройки → Приложения → Red Alert → Конфигурация.",
    ar: "صحّحوه في إعدادات ← التطبيقات ← Red Alert ← الإعدادات.",
  },
});

type Wording = (name: string) => Omit<Problem, "check">;

const missingPhone: Wording = (name) => ({
  text: {
    he: `הטלפון ${name} לא נמצא: שמו שונה, הוא הוסר, או שאינו מקבל התראות.`,
    en: `The phone ${name} is not found: it was renamed or removed, or takes no notifications.`,
    ru: `Телефон ${name} не найден: он переименован, удалён или не принимает уведомления.`,
    ar: `الهاتف ${name} غير موجود: تغيّر اسمه أو أُزيل أو لا يستقبل الإشعارات.`,
  },
  remedy: {
    he: "פתחו בו את היישומון של Home Assistant, ואז בחרו אותו מחדש.",
    en: "Open the Home Assistant app on it, then choose it again.",
    ru: "Откройте на нём приложение Home Assistant и выберите его заново.",
    ar: "افتحوا عليه تطبيق Home Assistant، ثم اختاروه من جديد.",
  },
});

const DEVICE_FAULTS: Record<DeviceFault, Wording> = {
  missing: (name) => ({
    text: {
      he: `המכשיר ${name} לא נמצא ב־Home Assistant.`,
      en: `Home Assistant has no ${name}.`,
      ru: `В Home Assistant нет устройства ${name}.`,
      ar: `الجهاز ${name} غير موجود في Home Assistant.`,
    },
    remedy: {
      he: "בחרו אותו מחדש בשמו החדש, או הסירו אותו.",
      en: "Choose it again under its new name, or remove it.",
      ru: "Выберите его заново под новым именем или уберите.",
      ar: "اختاروه من جديد باسمه الجديد، أو أزيلوه.",
    },
  }),
  unavailable: (name) => ({
    text: {
      he: `המכשיר ${name} אינו זמין.`,
      en: `The device ${name} is unavailable.`,
      ru: `Устройство ${name} недоступно.`,
      ar: `الجهاز ${name} غير متاح.`,
    },
    remedy: {
      he: "בדקו שהוא מחובר לחשמל ולרשת.",
      en: "Check its power and its network.",
      ru: "Проверьте его питание и сеть.",
      ar: "تحققوا من اتصاله بالكهرباء وبالشبكة.",
    },
  }),
  cannot_play: (name) => ({
    text: {
      he: `הרמקול ${name} אינו יכול להשמיע צליל שנשלח אליו.`,
      en: `The speaker ${name} cannot play a sound that is sent to it.`,
      ru: `Колонка ${name} не умеет воспроизводить отправленный ей звук.`,
      ar: `مكبّر الصوت ${name} لا يستطيع تشغيل صوت يُرسَل إليه.`,
    },
    remedy: {
      he: "בחרו רמקול אחר במקומו.",
      en: "Choose another speaker in its place.",
      ru: "Выберите вместо неё другую колонку.",
      ar: "اختاروا مكبّر صوت آخر بدلًا منه.",
    },
  }),
  no_language: (name) => ({
    text: {
      he: `הקול ${name} אינו דובר את שפת ההתרעות.`,
      en: `The voice ${name} does not speak the language of the alerts.`,
      ru: `Голос ${name} не говорит на языке оповещений.`,
      ar: `الصوت ${name} لا يتكلم لغة الإنذارات.`,
    },
    remedy: {
      he: "בחרו קול אחר או שפה אחרת.",
      en: "Choose another voice, or another language.",
      ru: "Выберите другой голос или другой язык.",
      ar: "اختاروا صوتًا آخر أو لغة أخرى.",
    },
  }),
};

/** `automation` is the name of the one that the device was chosen in, if it was not in the settings. */
export function deviceFault(kind: DeviceKind, fault: DeviceFault, name: string, automation?: string): Problem {
  const { text, remedy } = (kind === "phone" && fault === "missing" ? missingPhone : DEVICE_FAULTS[fault])(name);
  const where = automation !== undefined && {
    he: `הוא נבחר באוטומציה "${automation}".`,
    en: `It is chosen in the automation "${automation}".`,
    ru: `Устройство выбрано в автоматизации «${automation}».`,
    ar: `اختير في الأتمتة "${automation}".`,
  };
  return { check: "devices", text, remedy: joinTranslated([remedy, where]) };
}

export const samePhoneName = (name: string, action: string): Problem => ({
  check: "devices",
  text: {
    he: `יותר מטלפון אחד נקרא "${name}" (${action}), ורק אחד מהם יצלצל.`,
    en: `More than one phone is called "${name}" (${action}), and only one of them will ring.`,
    ru: `Несколько телефонов называются «${name}» (${action}), и зазвонит только один из них.`,
    ar: `أكثر من هاتف يحمل الاسم "${name}" (${action})، ولن يرنّ إلا واحد منها.`,
  },
  remedy: {
    he: "תנו לכל טלפון שם משלו ביישומון של Home Assistant, ובחרו אותם מחדש. טלפון שאינו בשימוש מחקו בהגדרות ← מכשירים ושירותים.",
    en: "Give each its own name in its Home Assistant app, and choose them again. Delete one that is out of use under Settings → Devices & services.",
    ru: "Дайте каждому своё имя в приложении Home Assistant и выберите их заново. Ненужный удалите: Настройки → Устройства и службы.",
    ar: "أعطوا كل هاتف اسمًا خاصًا في تطبيق Home Assistant واختاروها من جديد. احذفوا غير المستخدم في إعدادات ← الأجهزة والخدمات.",
  },
});

/** With no `automation`, it is an entry of the option `alarms`. */
export function unknownPlace(place: string, known: readonly string[], automation?: string): Problem {
  const owner =
    automation === undefined
      ? {
          he: "אחת האזעקות בהגדרות",
          en: "An alarm in the settings",
          ru: "Сигнализация в настройках",
          ar: "إحدى التنبيهات في الإعدادات",
        }
      : {
          he: `האוטומציה "${automation}"`,
          en: `The automation "${automation}"`,
          ru: `Автоматизация «${automation}»`,
          ar: `الأتمتة "${automation}"`,
        };
  const names = known.join(", ");
  return {
    check: "alarms",
    text: joinTranslated([
      owner,
      {
        he: `מיועדת למקום "${place}", שאינו קיים.`,
        en: `is for the place "${place}", which does not exist.`,
        ru: `настроена на место «${place}», которого нет.`,
        ar: `مخصصة للمكان "${place}"، وهو غير موجود.`,
      },
    ]),
    remedy: {
      he: `שנו את המקום שלה לאחד מאלה: ${names}.`,
      en: `Change its place to one of these: ${names}.`,
      ru: `Укажите в ней одно из этих мест: ${names}.`,
      ar: `غيّروا مكانها إلى أحد هذه: ${names}.`,
    },
  };
}

export const formerName = (automation: string, former: string, base: string): Problem => ({
  check: "alarms",
  text: {
    he: `האוטומציה "${automation}" מאזינה לשם הקודם ${former}, ולכן לא תופעל.`,
    en: `The automation "${automation}" listens for the former name ${former}, so it will not run.`,
    ru: `Автоматизация «${automation}» ждёт прежнее имя ${former} и поэтому не сработает.`,
    ar: `الأتمتة "${automation}" تستمع إلى الاسم السابق ${former}، لذلك لن تعمل.`,
  },
  remedy: {
    he: `צרו אותה מחדש עבור ${base}, או החזירו את sensor_name ל־${former}.`,
    en: `Make it again for ${base}, or set sensor_name back to ${former}.`,
    ru: `Создайте её заново для ${base} или верните sensor_name значение ${former}.`,
    ar: `أنشئوها من جديد لـ ${base}، أو أعيدوا sensor_name إلى ${former}.`,
  },
});

export function noAlarm(place: string): Problem {
  const home = {
    he: "שום דבר לא יצלצל באזעקה באזורים שלכם.",
    en: "Nothing will ring for a siren in your areas.",
    ru: "При тревоге в ваших районах ничего не зазвонит.",
    ar: "لن يرنّ شيء عند إنذار في مناطقكم.",
  };
  const other = {
    he: `שום דבר לא יצלצל באזעקה במקום "${place}".`,
    en: `Nothing will ring for a siren at "${place}".`,
    ru: `При тревоге в месте «${place}» ничего не зазвонит.`,
    ar: `لن يرنّ شيء عند إنذار في "${place}".`,
  };
  const remedy = {
    he: "בחרו טלפון, רמקול או מנורה בהגדרות, או הפעילו אוטומציה שמגיבה לאזעקה.",
    en: "Choose a phone, a speaker or a light in the settings, or turn on an automation that reacts to the siren.",
    ru: "Выберите в настройках телефон, колонку или лампу либо включите автоматизацию, которая реагирует на тревогу.",
    ar: "اختاروا هاتفًا أو مكبّر صوت أو مصباحًا في الإعدادات، أو فعّلوا أتمتة تستجيب للإنذار.",
  };
  return { check: "alarms", text: place === HOME ? home : other, remedy };
}

/** The other checks have notifications of their own. */
export function notReadyNote(problems: readonly Problem[]): Note | undefined {
  const own = problems.filter(({ check }) => check === "devices" || check === "alarms");
  if (own.length === 0) return undefined;
  return {
    title: {
      he: "ייתכן שאזעקה לא תגיע אליכם",
      en: "A siren may not reach you",
      ru: "Тревога может до вас не дойти",
      ar: "قد لا يصلكم الإنذار",
    },
    message: bullets(own.map(({ text, remedy }) => translate((language) => `${text[language]} ${remedy[language]}`))),
  };
}
