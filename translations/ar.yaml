# Made from locales/ar.json by "npm run docs". Edit that file, not this one.
configuration:
  city_names:
    name: مناطقي
    description: مناطق أو مدن كاملة أو ألوية (مثل "מחוז דן")، بالعبرية أو الإنجليزية أو الروسية أو العربية. اتركوه فارغًا لاستخدام موقع المنزل.
  auto_home:
    name: تحديد منطقتي تلقائيًا
    description: إن لم تُحدَّد مناطق، تُتابَع المنطقة التي يقع فيها المنزل في Home Assistant.
  places:
    name: أماكن أخرى
    description: لكل مكان مستشعر حالة وأحداث خاصة به.
    fields:
      name:
        name: الاسم
        description: مثل الأهل. يدخل الاسم في معرّف المستشعر، والاسم home محجوز.
      city_names:
        name: المناطق
        description: مناطق أو مدن كاملة أو ألوية. حدّدوا مناطق، أو كيانًا لمتابعته.
      entity:
        name: نطاق أو شخص أو جهاز تتبّع للمتابعة
        description: معرّف الكيان، مثل person.dana، لا اسمه. يمكن اختياره من قائمة في صفحة Red Alert.
      radius_km:
        name: نصف القطر بالكيلومترات
        description: تُتابَع أيضًا المناطق الواقعة ضمن هذه المسافة.
      threats:
        name: هذه التهديدات فقط
        description: اتركوه فارغًا لكل التهديدات.
  alarms:
    name: التنبيه في المنزل
    description: الهواتف ومكبرات الصوت والمصابيح والصفارات التي تشغّلها الإضافة.
    fields:
      place:
        name: المكان
        description: اسم أحد أماكنكم. اتركوه فارغًا للمنزل.
      phones:
        name: الهواتف
        description: إجراءات notify، مثل notify.mobile_app_pixel_8. تعرضها صفحة Red Alert في قائمة.
      speakers:
        name: مكبرات الصوت
        description: معرّفات كيانات، مثل media_player.kitchen.
      lights:
        name: المصابيح
        description: مصابيح أو مفاتيح، مثل light.hall أو switch.stairs.
      sirens:
        name: الصفارات والأجراس
        description: صفارات، أو مفاتيح تقرع جرسًا أو تهزّ سريرًا، مثل siren.hall أو switch.bell.
      voice:
        name: الصوت الناطق
        description: مثل tts.google_translate_en_com. من دونه تشغّل مكبرات الصوت نغمات فقط.
      volume:
        name: مستوى الصوت بالنسبة المئوية
        description: القيمة الافتراضية 80. القيمة 0 تُبقي مستوى الصوت كما هو.
      threats:
        name: هذه التهديدات فقط
        description: اتركوه فارغًا لكل التهديدات.
      pre_alerts:
        name: الرنين عند الإنذار المبكر أيضًا
        description: مفعّل افتراضيًا.
      ring_seconds:
        name: مدة الرنين عند الصفارة بالثواني
        description: إن لم يردّ أحد. من 5 إلى 300، والقيمة الافتراضية 60.
      quiet_hours:
        name: ساعات الهدوء
        description: مثل 23:00-06:00. تصل فيها الإنذارات المبكرة والإشعارات إلى الهواتف فقط، بلا صوت. الصفارة ترنّ دائمًا.
      quiet_when_away:
        name: أهدأ للهاتف البعيد عن المكان
        description: الهاتف البعيد عن المكان يتلقى إشعارًا عاديًا لا حرجًا. متوقف افتراضيًا.
  language:
    name: اللغة
    description: للتنبيهات والإشعارات وحقول message. تبقى الحقول الأخرى بالعبرية.
  interval:
    name: الثواني بين الفحوص
    description: تنخفض إلى النصف أثناء الإنذار، حتى ثانية واحدة.
  timer:
    name: مدة بقاء المستشعرات مشغّلة بالثواني
    description: تُحسب من آخر ظهور للإنذار. انطفاؤها ليس إعلان انتهاء.
  alert_expiry:
    name: الدقائق حتى انقضاء الإنذار
    description: حين لا يصل إعلان انتهاء ولا يحدّد الإنذار مدة.
  sensor_name:
    name: اسم المستشعر
    description: أساس اسم كل كيان وحدث وملف.
  hours_to_show:
    name: ساعات السجل
    description: المدة التي تعرضها مستشعرات السجل والبطاقة.
  save_2_file:
    name: كتابة الملفات
    description: السجل وGeoJSON وصورة الخريطة، في المجلد www.
  event:
    name: إطلاق الحدث العام
    description: لكل رسالة في البلاد. حدث أماكنكم يُطلق دائمًا.
  mqtt:
    name: رسائل MQTT
    description: القيمة false، أو true (للموضوع home/red_alert/event)، أو موضوع خاص بكم.
  mqtt_discovery:
    name: إنشاء الكيانات عبر MQTT
    description: تتبع عندها جهازًا واحدًا، وتصبح غير متاحة حين لا تعمل الإضافة.
  tzofar:
    name: الاستماع إلى Tzofar أيضًا
    description: خدمة تطوعية ترسل الإنذارات، وتعمل من خارج البلاد أيضًا.
  dashboard:
    name: تثبيت البطاقة والمخططات
    description: المخططات التي عدّلتموها تبقى كما هي.
  log_level:
    name: مستوى سجل التشغيل
    description: مقدار ما يُكتب في سجل التشغيل.
  mqtt_url:
    name: وسيط MQTT
    description: عنوان mqtt أو mqtts، مع اسم المستخدم وكلمة المرور. لا حاجة إليه مع إضافة Mosquitto.
  proxy_url:
    name: خادم وكيل للمصادر
    description: خادم HTTP وكيل على اتصال منزلي في إسرائيل. ترفض المصادر العناوين من الخارج وعناوين السحابة وVPN.
  live_url:
    name: عنوان ملف الإنذارات
    description: فقط إن تغيّر العنوان.
  history_url:
    name: عنوان ملف السجل
    description: فقط إن تغيّر العنوان.
  archive_url:
    name: عنوان الأرشيف
    description: فقط إن تغيّر العنوان.
  areas_url:
    name: عنوان قائمة المناطق
    description: فقط إن تغيّر العنوان.
  shapes_url:
    name: عنوان حدود المناطق
    description: 'فقط إن تغيّر العنوان. لاستخدام الحدود المرفقة بالإضافة وحدها، اكتبوا shapes_url: "" في محرر YAML.'
  tzofar_url:
    name: عنوان Tzofar
    description: فقط إن تغيّر العنوان.
