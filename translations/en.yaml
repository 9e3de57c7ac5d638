# Made from locales/en.json by "npm run docs". Edit that file, not this one.
configuration:
  city_names:
    name: My areas
    description: Areas, whole cities or districts (as "מחוז דן"), in Hebrew, English, Russian or Arabic. Leave empty to use your home's position.
  auto_home:
    name: Find my area by itself
    description: With no areas set, watch the one that holds Home Assistant's home.
  places:
    name: More places
    description: Each gets a status sensor and events of its own.
    fields:
      name:
        name: Name
        description: Such as parents. It becomes part of the sensor's id, and "home" is taken.
      city_names:
        name: Areas
        description: Areas, whole cities or districts. Give these, or something to follow.
      entity:
        name: Zone, person or device tracker to follow
        description: Its entity id, such as person.dana, and not its name. The Red Alert page has a picker.
      radius_km:
        name: Radius in kilometres
        description: Areas within this distance are watched too.
      threats:
        name: Only these threats
        description: Leave empty for all of them.
  alarms:
    name: Alarms
    description: The phones, speakers, lights and sirens that the add-on rings.
    fields:
      place:
        name: Place
        description: The name of one of your places. Leave empty for home.
      phones:
        name: Phones
        description: Notify actions, such as notify.mobile_app_pixel_8. The Red Alert page lists them.
      speakers:
        name: Speakers
        description: Entity ids, such as media_player.kitchen.
      lights:
        name: Lights
        description: Lights or switches, such as light.hall or switch.stairs.
      sirens:
        name: Sirens and bells
        description: Sirens, or switches that ring a bell or shake a bed, such as siren.hall or switch.bell.
      voice:
        name: Voice
        description: Such as tts.google_translate_en_com. Without one, the speakers play only tones.
      volume:
        name: Volume in percent
        description: 80 unless set. 0 leaves the volume as it is.
      threats:
        name: Only these threats
        description: Leave empty for all of them.
      pre_alerts:
        name: Ring for pre-alerts too
        description: On unless set.
      ring_seconds:
        name: Seconds that a siren rings
        description: If nobody answers. From 5 to 300, and 60 unless set.
      quiet_hours:
        name: Quiet hours
        description: Such as 23:00-06:00. Pre-alerts and notices then reach only phones, with no sound. A siren always rings.
      quiet_when_away:
        name: Quieter for a phone that is away
        description: A phone that is away from the place gets an ordinary notification, not a critical one. Off unless set.
  language:
    name: Language
    description: Of alarms, notifications and the "message" fields. The other fields stay in Hebrew.
  interval:
    name: Seconds between polls
    description: Halved, down to 1, during an alert.
  timer:
    name: Seconds that the sensors stay on
    description: Counted from the last sighting. Going off is not an all-clear.
  alert_expiry:
    name: Minutes until an alert lapses
    description: When no all-clear comes and the alert names no time.
  sensor_name:
    name: Sensor name
    description: The base of every entity, event and file name.
  hours_to_show:
    name: Hours of history
    description: How far back the history sensors and the card look.
  save_2_file:
    name: Write files
    description: History, GeoJSON and the map picture, in the www folder.
  event:
    name: Fire the general event
    description: For every message in the country. The event for your own places always fires.
  mqtt:
    name: MQTT messages
    description: false, true (for home/red_alert/event), or a topic of your own.
  mqtt_discovery:
    name: Create entities through MQTT
    description: They then belong to one device, and go unavailable when the add-on is gone.
  tzofar:
    name: Also listen to Tzofar
    description: A volunteer-run relay that pushes alerts, and answers from abroad too.
  dashboard:
    name: Install the card and the blueprints
    description: Blueprints that you have edited are left alone.
  log_level:
    name: Log level
    description: How much is written to the log.
  mqtt_url:
    name: MQTT broker
    description: mqtt:// or mqtts://, with user and password. Not needed with the Mosquitto add-on.
  proxy_url:
    name: Proxy for the feeds
    description: An HTTP proxy on a home connection in Israel. The feeds refuse addresses abroad, and those of clouds and VPNs.
  live_url:
    name: Address of the live file
    description: Only if it has moved.
  history_url:
    name: Address of the history file
    description: Only if it has moved.
  archive_url:
    name: Address of the archive
    description: Only if it has moved.
  areas_url:
    name: Address of the area list
    description: Only if it has moved.
  shapes_url:
    name: Address of the areas' shapes
    description: 'Only if it has moved. To use only the shapes that ship with the add-on, write shapes_url: "" in the YAML editor.'
  tzofar_url:
    name: Address of Tzofar
    description: Only if it has moved.
