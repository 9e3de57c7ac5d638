import type { Note } from "../../../base/note.ts";

/** Core serves `/local` only from its own `www` folder, and only if that existed when it started. */
export const TONES_NOTE: Note = {
  title: {
    he: "הרמקולים אינם יכולים להשמיע את הצלילים",
    en: "Speakers cannot play the tones",
    ru: "Колонки не могут воспроизвести сигналы",
    ar: "لا تستطيع السماعات تشغيل النغمات",
  },
  message: {
    he: "Home Assistant עדיין אינו מגיש את הצלילים, ולכן הרמקולים רק ידברו, ובלי קול מוגדר ישתקו. הפעילו מחדש את Home Assistant פעם אחת. מחוץ לתוסף, ודאו גם ש־`--www-dir` מצביע על התיקייה `www` שלו.",
    en: "Home Assistant does not serve the tones yet, so speakers will only speak, and stay silent if they have no voice. Restart Home Assistant once. Outside the add-on, also check that `--www-dir` is its `www` folder.",
    ru: "Home Assistant пока не отдаёт сигналы, поэтому колонки будут только говорить, а без голоса промолчат. Один раз перезапустите Home Assistant. Вне дополнения проверьте также, что `--www-dir` указывает на его папку `www`.",
    ar: "لا يوفّر Home Assistant النغمات بعد، لذلك ستكتفي السماعات بالكلام، وستبقى صامتة إن لم يُحدَّد لها صوت. أعيدوا تشغيل Home Assistant مرة واحدة. خارج الإضافة، تأكدوا أيضًا من أن `--www-dir` يشير إلى مجلده `www`.",
  },
};
