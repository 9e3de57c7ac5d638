import { joinTranslated, type Translated } from "../../base/language.ts";
import { bullets, type Note, paragraphs } from "../../base/note.ts";

interface Fault {
  option: string;
  problem: string;
}

/** The detail stays in English, like the option's name. */
export function describeFault({ option, problem }: Fault): Translated {
  return {
    he: `ההגדרה ${option} שגויה (${problem})`,
    en: problem,
    ru: `Ошибка в параметре ${option} (${problem})`,
    ar: `الخيار ${option} غير صالح (${problem})`,
  };
}

export function badOptionsNote(faults: readonly Fault[]): Note | undefined {
  if (faults.length === 0) return undefined;
  return {
    title: { he: "בדקו את ההגדרות", en: "Check your options", ru: "Проверьте настройки", ar: "تحققوا من الإعدادات" },
    message: paragraphs(bullets(faults.map(describeFault)), {
      he: "מה ששגוי הושמט או הוחלף בברירת המחדל. כל השאר במעקב. תקנו בדף צבע אדום, או בלשונית התצורה ואז הפעילו מחדש.",
      en: "What is wrong was skipped, or has its default. The rest is watched. Correct it on the Red Alert page, or in the Configuration tab and restart.",
      ru: "Ошибочное пропущено или заменено значением по умолчанию. Остальное отслеживается. Исправьте на странице Red Alert или на вкладке «Конфигурация» с перезапуском.",
      ar: "تم تخطي الخطأ أو استبداله بالقيمة الافتراضية، وتستمر متابعة الباقي. صحّحوه في صفحة Red Alert، أو في تبويب الإعدادات ثم أعيدوا التشغيل.",
    }),
  };
}

const NOTHING_RINGS: Translated = {
  he: "**בינתיים שום דבר לא יצלצל.**",
  en: "**Nothing will ring yet.**",
  ru: "**Пока ничего не зазвонит.**",
  ar: "**لن يرنّ شيء بعد.**",
};

/** Leads a notification with the way to the page. `url` is not known in the first moments. */
export function withSetUpLink(note: Note, url: string | undefined, nothingRings: boolean): Note {
  const link = url !== undefined && {
    he: `[פתחו את דף ההגדרה](${url})`,
    en: `[Open the set-up page](${url})`,
    ru: `[Открыть страницу настройки](${url})`,
    ar: `[افتحوا صفحة الإعداد](${url})`,
  };
  if (!nothingRings) return { ...note, message: paragraphs(note.message, link) };
  return { ...note, message: paragraphs(joinTranslated([NOTHING_RINGS, link]), note.message) };
}
