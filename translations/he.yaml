configuration:
  city_names:
    name: האזורים שלי
    description: >-
      אזורי התרעה, ערים שלמות או מחוזות (למשל "מחוז דן"), בעברית, אנגלית, רוסית או ערבית. השאירו ריק כדי להשתמש במיקום הבית.
  auto_home:
    name: זיהוי האזור שלי
    description: >-
      כשלא הוגדרו אזורים, מעקב אחר האזור שבו נמצא הבית.
  places:
    name: מקומות נוספים
    description: >-
      לכל מקום חיישן מצב ואירועים משלו.
    fields:
      name:
        name: שם
      city_names:
        name: אזורים
      entity:
        name: אזור, אדם או מכשיר למעקב
      radius_km:
        name: גם אזורים במרחק של עד כך וכך קילומטרים
      threats:
        name: רק האיומים האלה
  alarms:
    name: התרעות בבית
    description: >-
      הטלפונים, הרמקולים והאורות שהתוסף מפעיל.
    fields:
      place:
        name: מקום (home, אם לא צוין אחר)
      phones:
        name: טלפונים, למשל notify.mobile_app_pixel_8
      speakers:
        name: רמקולים, למשל media_player.kitchen
      lights:
        name: אורות, למשל light.hall
      voice:
        name: קול, למשל tts.google_translate_en_com
      volume:
        name: עוצמה באחוזים (80; 0 משאיר אותה כפי שהיא)
      threats:
        name: רק האיומים האלה
      pre_alerts:
        name: גם בהתרעה מקדימה (פעיל אם לא צוין אחרת)
  language:
    name: שפת ההודעות
    description: >-
      לשדות message. שאר השדות נשארים בעברית.
  interval:
    name: שניות בין בדיקות
    description: >-
      בזמן התרעה הזמן מתקצר בחצי, עד שנייה אחת.
  timer:
    name: שניות שבהן החיישנים נשארים דלוקים
    description: >-
      נספרות מההופעה האחרונה של ההתרעה. כיבוי אינו הודעת סיום.
  alert_expiry:
    name: דקות עד שתוקף התרעה פג
    description: >-
      כשלא מגיעה הודעת סיום וההתרעה אינה נוקבת בזמן.
  sensor_name:
    name: שם החיישן
    description: >-
      הבסיס לשם של כל ישות, אירוע וקובץ.
  hours_to_show:
    name: שעות היסטוריה
    description: >-
      כמה זמן אחורה מציגים חיישני ההיסטוריה והכרטיס.
  save_2_file:
    name: כתיבת קבצים
    description: >-
      היסטוריה, GeoJSON ותמונת המפה, בתיקיית www.
  event:
    name: שליחת האירוע הכללי
    description: >-
      לכל הודעה בארץ. האירוע של המקומות שלכם נשלח תמיד.
  mqtt:
    name: הודעות MQTT
    description: >-
      false, או true (לנושא home/red_alert/event), או נושא משלכם.
  mqtt_discovery:
    name: יצירת הישויות דרך MQTT
    description: >-
      הישויות שייכות אז למכשיר אחד, והופכות ללא זמינות כשהתוסף אינו פועל.
  tzofar:
    name: האזנה גם לצופר
    description: >-
      שירות התנדבותי שדוחף התרעות, וזמין גם מחוץ לישראל.
  dashboard:
    name: התקנת הכרטיס והשרטוטים
    description: >-
      שרטוטים שערכתם אינם נדרסים.
  log_level:
    name: רמת היומן
    description: >-
      כמה פרטים נכתבים ליומן.
  mqtt_url:
    name: שרת MQTT
    description: >-
      כתובת mqtt או mqtts, עם משתמש וסיסמה. אין בה צורך עם התוסף Mosquitto.
  proxy_url:
    name: שרת מתווך למקורות
    description: >-
      שרת HTTP מתווך בישראל, לשימוש מחוץ לארץ.
  live_url:
    name: כתובת קובץ ההתרעות
    description: >-
      רק אם הכתובת השתנתה.
  history_url:
    name: כתובת קובץ ההיסטוריה
    description: >-
      רק אם הכתובת השתנתה.
  archive_url:
    name: כתובת הארכיון
    description: >-
      רק אם הכתובת השתנתה.
  areas_url:
    name: כתובת רשימת האזורים
    description: >-
      רק אם הכתובת השתנתה.
  shapes_url:
    name: כתובת גבולות האזורים
    description: >-
      רק אם הכתובת השתנתה. כדי להשתמש רק בגבולות שמגיעים עם התוסף, כתבו shapes_url: "" בעורך ה־YAML.
  tzofar_url:
    name: כתובת צופר
    description: >-
      רק אם הכתובת השתנתה.
