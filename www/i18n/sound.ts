const en = {
  on: "Sound is on",
  blocked: "The browser has not allowed sound yet. Tap here to allow it.",
  failed: "The tones could not be loaded, so this screen may stay silent.",
  silence: "Silence",
  answered: "Answered:",
};

export const SOUND_STRINGS: Record<"he" | "en" | "ru" | "ar", typeof en> = {
  en,
  he: {
    on: "הצליל מופעל",
    blocked: "הדפדפן עדיין לא אישר השמעת צליל. הקישו כאן כדי לאשר.",
    failed: "טעינת הצלילים נכשלה, ולכן ייתכן שהמסך הזה לא ישמיע התרעה.",
    silence: "השתקה",
    answered: "ענו:",
  },
  ru: {
    on: "Звук включён",
    blocked: "Браузер ещё не разрешил звук. Нажмите здесь, чтобы разрешить.",
    failed: "Не удалось загрузить сигналы, поэтому этот экран может молчать.",
    silence: "Выключить звук",
    answered: "Ответили:",
  },
  ar: {
    on: "الصوت مفعّل",
    blocked: "لم يسمح المتصفح بالصوت بعد. اضغطوا هنا للسماح به.",
    failed: "تعذّر تحميل النغمات، وقد تبقى هذه الشاشة صامتة.",
    silence: "إسكات",
    answered: "ردّوا:",
  },
};
