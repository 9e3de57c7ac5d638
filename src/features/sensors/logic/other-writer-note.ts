import type { Note } from "../../../base/note.ts";

/** Another program has written on these entities of ours. */
export function otherWriterNote(ids: readonly string[]): Note {
  const list = ids.map((id) => `\`${id}\``).join(", ");
  return {
    title: {
      he: "תוכנה אחרת כותבת לאותן ישויות",
      en: "Another program writes to the same entities",
      ru: "Другая программа пишет в те же объекты",
      ar: "برنامج آخر يكتب في الكيانات نفسها",
    },
    message: {
      he: `הערכים של ${list} נדרסו, ותוקנו.\n\nכנראה שאפליקציית AppDaemon או עותק נוסף של Red Alert עדיין פועלים. עצרו אותם, או תנו להם \`sensor_name\` אחר. עד אז החיישנים עלולים לטעות, ואוטומציות עלולות לפעול פעמיים.`,
      en: `The values of ${list} were overwritten, and have been put right.\n\nThe AppDaemon app, or a second copy of Red Alert, is probably still running. Stop it, or give it another \`sensor_name\`. Until then the sensors can be wrong, and automations can run twice.`,
      ru: `Значения ${list} были перезаписаны и теперь исправлены.\n\nВероятно, всё ещё работает приложение AppDaemon или вторая копия Red Alert. Остановите их или задайте им другое \`sensor_name\`. До тех пор датчики могут ошибаться, а автоматизации — срабатывать дважды.`,
      ar: `استُبدلت قيم ${list}، وقد صُحّحت.\n\nعلى الأرجح ما زال تطبيق AppDaemon أو نسخة ثانية من Red Alert قيد التشغيل. أوقفوه، أو أعطوه \`sensor_name\` آخر. حتى ذلك الحين قد تخطئ المستشعرات، وقد تعمل الأتمتة مرتين.`,
    },
  };
}
