name: Red Alert
version: 1.2.0
slug: red_alert
description: Unofficial Home Front Command (Pikud HaOref) alerts as sensors, events, MQTT messages and a map
arch:
  - aarch64
  - amd64
# Before Core, so that the feed is watched, and MQTT served, while Core is still starting.
startup: services
homeassistant: 2024.11.0
homeassistant_api: true
ingress: true
panel_icon: mdi:alarm-light
panel_title: Red Alert
services:
  - mqtt:want
# The www folder cannot be mapped by itself.
map:
  - type: homeassistant_config
    read_only: false
backup_exclude:
  - "*/recording"
  - "*.log.tmp"
options:
  city_names: []
  auto_home: true
  places: []
  alarms: []
  language: he
  interval: 1
  timer: 120
  alert_expiry: 60
  sensor_name: red_alert
  hours_to_show: 4
  save_2_file: true
  event: true
  mqtt: "false"
  mqtt_discovery: false
  tzofar: false
  dashboard: true
  log_level: info
schema:
  city_names:
    - str?
  auto_home: bool
  places:
    - name: str
      city_names:
        - str?
      entity: str?
      radius_km: float(0,500)?
      threats:
        - list(rockets|aircraft|infiltration|earthquake|tsunami|hazmat|radiological|nonconventional|other)?
  alarms:
    - place: str?
      phones:
        - str?
      speakers:
        - str?
      lights:
        - str?
      sirens:
        - str?
      voice: str?
      volume: float(0,100)?
      threats:
        - list(rockets|aircraft|infiltration|earthquake|tsunami|hazmat|radiological|nonconventional|other)?
      pre_alerts: bool?
      ring_seconds: float(5,300)?
      quiet_hours: str?
      quiet_when_away: bool?
  language: list(he|en|ru|ar)
  interval: float(1,3600)
  timer: float(1,86400)
  alert_expiry: float(0.01,1440)
  sensor_name: str
  hours_to_show: float(0.01,720)
  save_2_file: bool
  event: bool
  # A boolean or a topic: `str` would refuse the first.
  mqtt: match(.*)
  mqtt_discovery: bool
  tzofar: bool
  dashboard: bool
  log_level: list(debug|info|warning|error)
  mqtt_url: password?
  proxy_url: password?
  live_url: str?
  history_url: str?
  archive_url: str?
  areas_url: str?
  shapes_url: str?
  tzofar_url: str?
