import type { Locale } from "./locale.ts";

const en = {
  title: "My timeline",
  here: "My area",
  none: (days: number): string => `Nothing recorded here in the last ${days} days.`,
  minutes: (minutes: number): string => (minutes < 1 ? "Under a minute in shelter" : `${minutes} min in shelter`),
  total: (minutes: number): string => `${minutes} min in shelter in all, counted only from a siren to its all-clear.`,
  truncated: "Older entries are not shown.",
  stay: "Order to stay inside",
};

export const TIMELINE_STRINGS: Record<Locale["code"], typeof en> = {
  en,
  he: {
    title: "ציר הזמן שלי",
    here: "אצלי",
    none: (days) => `לא נרשם כאן דבר ב־${days} הימים האחרונים.`,
    minutes: (minutes) => (minutes < 1 ? "פחות מדקה במרחב המוגן" : `${minutes} דק׳ במרחב המוגן`),
    total: (minutes) => `בסך הכול ${minutes} דק׳ במרחב המוגן. נספר רק הזמן שמאזעקה ועד הודעת הסיום שלה.`,
    truncated: "רשומות ישנות יותר אינן מוצגות.",
    stay: "הנחיה להישאר בפנים",
  },
  ru: {
    title: "Моя хронология",
    here: "У меня",
    none: (days) => `За последние ${days} дн. здесь ничего не записано.`,
    minutes: (minutes) => (minutes < 1 ? "Меньше минуты в укрытии" : `${minutes} мин в укрытии`),
    total: (minutes) => `Всего ${minutes} мин в укрытии. Учтено только время от сирены до её отбоя.`,
    truncated: "Более ранние записи не показаны.",
    stay: "Указание оставаться внутри",
  },
  ar: {
    title: "سجلّي الزمني",
    here: "في منطقتي",
    none: (days) => `لم يُسجَّل شيء هنا في آخر ${days} أيام.`,
    minutes: (minutes) => (minutes < 1 ? "أقل من دقيقة في الملجأ" : `الدقائق في الملجأ: ${minutes}`),
    total: (minutes) => `مجموع الدقائق في الملجأ: ${minutes}. يُحسب فقط الوقت من الصفارة حتى إعلان انتهائها.`,
    truncated: "السجلات الأقدم غير معروضة.",
    stay: "تعليمات بالبقاء في الداخل",
  },
};
