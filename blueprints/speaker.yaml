blueprint:
  name: !t blueprint.speaker.name
  description: !t blueprint.speaker.description
  domain: automation
  homeassistant:
    min_version: 2024.10.0
  input:
    speakers:
      name: !t blueprint.speaker.speakers.name
      selector:
        entity:
          multiple: true
          filter:
            domain: media_player
    voice:
      name: !t blueprint.speaker.voice.name
      description: !t blueprint.speaker.voice.description
      selector:
        entity:
          filter:
            domain: tts
    volume:
      name: !t blueprint.speaker.volume.name
      description: !t blueprint.speaker.volume.description
      default: 80
      selector:
        number: { min: 0, max: 100, unit_of_measurement: "%" }
    times:
      name: !t blueprint.speaker.times.name
      default: 2
      selector:
        number: { min: 1, max: 10 }
    pre_alerts:
      name: !t blueprint.speaker.pre_alerts.name
      default: true
      selector:
        boolean: {}
    all_clears:
      name: !t blueprint.speaker.all_clears.name
      default: true
      selector:
        boolean: {}
    place:
      name: !t blueprint.shared.place.name
      description: !t blueprint.shared.place.description
      default: home
      selector:
        text: {}
    threats:
      name: !t blueprint.shared.threats.name
      description: !t blueprint.shared.threats.description
      default: [rockets, aircraft, infiltration, earthquake, tsunami, hazmat, radiological, nonconventional, other]
      selector:
        select:
          multiple: true
          options:
            - { value: rockets, label: !t blueprint.threat.rockets }
            - { value: aircraft, label: !t blueprint.threat.aircraft }
            - { value: infiltration, label: !t blueprint.threat.infiltration }
            - { value: earthquake, label: !t blueprint.threat.earthquake }
            - { value: tsunami, label: !t blueprint.threat.tsunami }
            - { value: hazmat, label: !t blueprint.threat.hazmat }
            - { value: radiological, label: !t blueprint.threat.radiological }
            - { value: nonconventional, label: !t blueprint.threat.nonconventional }
            - { value: other, label: !t blueprint.threat.other }
    include_tests:
      name: !t blueprint.shared.include_tests.name
      default: true
      selector:
        boolean: {}

mode: single
max_exceeded: silent

# The add-on reads these variables from every enabled automation that has "rung_by", and calls the devices itself.
variables:
  rung_by: red_alert_alarms
  speakers: !input speakers
  voice: !input voice
  volume: !input volume
  times: !input times
  pre_alerts: !input pre_alerts
  all_clears: !input all_clears
  place: !input place
  threats: !input threats
  include_tests: !input include_tests
  news: "{{ trigger.event.data if trigger.event is defined else {} }}"

# The trigger only keeps "last triggered" true.
triggers:
  - trigger: event
    event_type: red_alert_city_event

# The add-on knows these two by their text, and applies them itself. It has Core judge any other before it rings.
conditions:
  - "{{ news.place | string | lower == (place | string | trim | lower or 'home') }}"
  - "{{ include_tests or not news.is_test }}"

actions:
  # "Run actions" brings no event.
  - if: "{{ trigger.event is not defined }}"
    then:
      - event: red_alert_alarms
        event_data: { test: "{{ this.entity_id }}" }
