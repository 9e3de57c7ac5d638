# Made from locales/ru.json by "npm run docs". Edit that file, not this one.
configuration:
  city_names:
    name: Мои районы
    description: Районы, целые города или округа (например, «מחוז דן») на иврите, английском, русском или арабском. Оставьте пустым, чтобы использовать местоположение дома.
  auto_home:
    name: Определять мой район автоматически
    description: Если районы не заданы, отслеживать тот, где находится дом в Home Assistant.
  places:
    name: Другие места
    description: У каждого свой датчик состояния и свои события.
    fields:
      name:
        name: Название
        description: Например, родители. Оно входит в идентификатор датчика; название home занято.
      city_names:
        name: Районы
        description: Районы, целые города или округа. Укажите их или объект, за которым следить.
      entity:
        name: Зона, человек или трекер, за которым следить
        description: Идентификатор объекта, например person.dana, а не его имя. На странице Red Alert его можно выбрать из списка.
      radius_km:
        name: Радиус в километрах
        description: Районы в пределах этого расстояния тоже отслеживаются.
      threats:
        name: Только эти угрозы
        description: Оставьте пустым для всех.
  alarms:
    name: Оповещение дома
    description: Телефоны, колонки, свет и сирены, которые включает дополнение.
    fields:
      place:
        name: Место
        description: Название одного из ваших мест. Для дома оставьте пустым.
      phones:
        name: Телефоны
        description: Действия notify, например notify.mobile_app_pixel_8. Их список есть на странице Red Alert.
      speakers:
        name: Колонки
        description: Идентификаторы объектов, например media_player.kitchen.
      lights:
        name: Свет
        description: Светильники или выключатели, например light.hall или switch.stairs.
      sirens:
        name: Сирены и звонки
        description: Сирены или выключатели, которые включают звонок или вибрацию кровати, например siren.hall или switch.bell.
      voice:
        name: Голос
        description: Например, tts.google_translate_en_com. Без него колонки подают только сигналы.
      volume:
        name: Громкость в процентах
        description: По умолчанию 80. При 0 громкость не меняется.
      threats:
        name: Только эти угрозы
        description: Оставьте пустым для всех.
      pre_alerts:
        name: Срабатывать и при предварительном оповещении
        description: По умолчанию включено.
      ring_seconds:
        name: Сколько секунд звонить при сирене
        description: Если никто не ответил. От 5 до 300, по умолчанию 60.
      quiet_hours:
        name: Тихие часы
        description: Например, 23:00-06:00. В это время предварительные оповещения и сообщения приходят только на телефоны, без звука. Сирена звучит всегда.
      quiet_when_away:
        name: Тише для телефона, который не на месте
        description: Телефон вдали от этого места получает обычное уведомление, а не критическое. По умолчанию выключено.
  language:
    name: Язык
    description: Для сигналов, уведомлений и полей message. Остальные поля остаются на иврите.
  interval:
    name: Секунд между опросами
    description: Во время тревоги вдвое меньше, но не меньше 1.
  timer:
    name: Сколько секунд датчики остаются включёнными
    description: Отсчёт идёт с последнего появления оповещения. Выключение — не отбой.
  alert_expiry:
    name: Через сколько минут истекает тревога
    description: Если отбоя нет, а в оповещении не указано время.
  sensor_name:
    name: Имя датчика
    description: Основа имени каждого объекта, события и файла.
  hours_to_show:
    name: Часов истории
    description: За какое время показывают историю датчики и карточка.
  save_2_file:
    name: Записывать файлы
    description: История, GeoJSON и изображение карты в папке www.
  event:
    name: Отправлять общее событие
    description: Для каждого сообщения по стране. Событие для ваших мест отправляется всегда.
  mqtt:
    name: Сообщения MQTT
    description: false, true (для home/red_alert/event) или ваш топик.
  mqtt_discovery:
    name: Создавать объекты через MQTT
    description: Тогда они относятся к одному устройству и становятся недоступны, когда дополнение не работает.
  tzofar:
    name: Слушать также Tzofar
    description: Волонтёрская служба, которая рассылает оповещения и доступна из-за границы.
  dashboard:
    name: Устанавливать карточку и проекты автоматизаций
    description: Изменённые вами проекты не перезаписываются.
  log_level:
    name: Уровень журнала
    description: Насколько подробно ведётся журнал.
  mqtt_url:
    name: Брокер MQTT
    description: mqtt:// или mqtts://, с именем пользователя и паролем. С дополнением Mosquitto не нужен.
  proxy_url:
    name: Прокси для источников
    description: HTTP-прокси на домашнем подключении в Израиле. Источники отклоняют зарубежные и облачные адреса и VPN.
  live_url:
    name: Адрес файла оповещений
    description: Только если он изменился.
  history_url:
    name: Адрес файла истории
    description: Только если он изменился.
  archive_url:
    name: Адрес архива
    description: Только если он изменился.
  areas_url:
    name: Адрес списка районов
    description: Только если он изменился.
  shapes_url:
    name: Адрес границ районов
    description: 'Только если он изменился. Чтобы использовать только границы из дополнения, напишите shapes_url: "" в редакторе YAML.'
  tzofar_url:
    name: Адрес Tzofar
    description: Только если он изменился.
