# Made from locales/he.json by "npm run docs". Edit that file, not this one.
configuration:
  city_names:
    name: האזורים שלי
    description: אזורי התרעה, ערים שלמות או מחוזות (למשל "מחוז דן"), בעברית, אנגלית, רוסית או ערבית. השאירו ריק כדי להשתמש במיקום הבית.
  auto_home:
    name: זיהוי האזור שלי
    description: כשלא הוגדרו אזורים, מעקב אחר האזור שבו נמצא הבית.
  places:
    name: מקומות נוספים
    description: לכל מקום חיישן מצב ואירועים משלו.
    fields:
      name:
        name: שם
        description: למשל הורים. השם נכנס למזהה החיישן, והשם home תפוס.
      city_names:
        name: אזורים
        description: אזורים, ערים שלמות או מחוזות. ציינו אזורים, או ישות למעקב.
      entity:
        name: אזור, אדם או מכשיר למעקב
        description: מזהה הישות, למשל person.dana, ולא השם שלה. בדף צבע אדום אפשר לבחור מרשימה.
      radius_km:
        name: רדיוס בקילומטרים
        description: גם אזורים בטווח הזה יהיו במעקב.
      threats:
        name: רק האיומים האלה
        description: השאירו ריק לכל האיומים.
  alarms:
    name: התרעות בבית
    description: הטלפונים, הרמקולים, התאורה והצופרים שהתוסף מפעיל.
    fields:
      place:
        name: מקום
        description: שם של אחד המקומות שלכם. השאירו ריק עבור הבית.
      phones:
        name: טלפונים
        description: פעולות notify, למשל notify.mobile_app_pixel_8. בדף צבע אדום אפשר לבחור מרשימה.
      speakers:
        name: רמקולים
        description: מזהי ישויות, למשל media_player.kitchen.
      lights:
        name: תאורה
        description: מנורות או מתגים, למשל light.hall או switch.stairs.
      sirens:
        name: צופרים ופעמונים
        description: צופרים, או מתגים שמצלצלים בפעמון או מרעידים מיטה, למשל siren.hall או switch.bell.
      voice:
        name: קול
        description: למשל tts.google_translate_en_com. בלי קול, הרמקולים משמיעים רק צלילים.
      volume:
        name: עוצמה באחוזים
        description: ברירת המחדל היא 80. הערך 0 משאיר את העוצמה כפי שהיא.
      threats:
        name: רק האיומים האלה
        description: השאירו ריק לכל האיומים.
      pre_alerts:
        name: גם בהתרעה מקדימה
        description: פעיל אם לא צוין אחרת.
      ring_seconds:
        name: משך הצלצול באזעקה, בשניות
        description: אם איש אינו עונה. בין 5 ל־300, וברירת המחדל היא 60.
      quiet_hours:
        name: שעות שקט
        description: למשל 23:00-06:00. בשעות האלה התרעות מקדימות והודעות מגיעות רק לטלפונים, בלי צליל. אזעקה מצלצלת תמיד.
      quiet_when_away:
        name: שקט יותר לטלפון שאינו במקום
        description: טלפון שאינו נמצא במקום מקבל הודעה רגילה ולא קריטית. כבוי אם לא צוין אחרת.
  language:
    name: שפה
    description: של ההתרעות בבית, ההודעות ושדות message. שאר השדות נשארים בעברית.
  interval:
    name: שניות בין בדיקות
    description: בזמן התרעה הזמן מתקצר בחצי, עד שנייה אחת.
  timer:
    name: שניות שבהן החיישנים נשארים דלוקים
    description: נספרות מההופעה האחרונה של ההתרעה. כיבוי אינו הודעת סיום.
  alert_expiry:
    name: דקות עד שתוקף התרעה פג
    description: כשלא מגיעה הודעת סיום וההתרעה אינה נוקבת בזמן.
  sensor_name:
    name: שם החיישן
    description: הבסיס לשם של כל ישות, אירוע וקובץ.
  hours_to_show:
    name: שעות היסטוריה
    description: כמה זמן אחורה מציגים חיישני ההיסטוריה והכרטיס.
  save_2_file:
    name: כתיבת קבצים
    description: היסטוריה, GeoJSON ותמונת המפה, בתיקיית www.
  event:
    name: שליחת האירוע הכללי
    description: לכל הודעה בארץ. האירוע של המקומות שלכם נשלח תמיד.
  mqtt:
    name: הודעות MQTT
    description: false, או true (לנושא home/red_alert/event), או נושא משלכם.
  mqtt_discovery:
    name: יצירת הישויות דרך MQTT
    description: הישויות שייכות אז למכשיר אחד, והופכות ללא זמינות כשהתוסף אינו פועל.
  tzofar:
    name: האזנה גם לצופר
    description: שירות התנדבותי שדוחף התרעות, וזמין גם מחוץ לישראל.
  dashboard:
    name: התקנת הכרטיס והשרטוטים
    description: שרטוטים שערכתם אינם נדרסים.
  log_level:
    name: רמת היומן
    description: כמה פרטים נכתבים ליומן.
  mqtt_url:
    name: שרת MQTT
    description: כתובת mqtt או mqtts, עם משתמש וסיסמה. אין בה צורך עם התוסף Mosquitto.
  proxy_url:
    name: שרת מתווך למקורות
    description: שרת HTTP מתווך בחיבור ביתי בישראל. המקורות דוחים כתובות מחו״ל, וכתובות של ענן או VPN.
  live_url:
    name: כתובת קובץ ההתרעות
    description: רק אם הכתובת השתנתה.
  history_url:
    name: כתובת קובץ ההיסטוריה
    description: רק אם הכתובת השתנתה.
  archive_url:
    name: כתובת הארכיון
    description: רק אם הכתובת השתנתה.
  areas_url:
    name: כתובת רשימת האזורים
    description: רק אם הכתובת השתנתה.
  shapes_url:
    name: כתובת גבולות האזורים
    description: 'רק אם הכתובת השתנתה. כדי להשתמש רק בגבולות שמגיעים עם התוסף, כתבו shapes_url: "" בעורך ה־YAML.'
  tzofar_url:
    name: כתובת צופר
    description: רק אם הכתובת השתנתה.
