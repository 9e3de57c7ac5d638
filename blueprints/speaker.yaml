blueprint:
  name: "Red Alert: spoken announcement"
  description: >-
    Plays a tone and says what to do, in the add-on's language. Afterwards the volume is put back. "Run actions" plays
    a test. Unofficial: it adds to the sirens and the official app.
  domain: automation
  homeassistant:
    min_version: 2024.10.0
  input:
    speakers:
      name: Speakers
      selector:
        entity:
          multiple: true
          filter:
            domain: media_player
    voice:
      name: Text-to-speech service
      description: Choose one that speaks the add-on's language.
      selector:
        entity:
          filter:
            domain: tts
    volume:
      name: Volume for a pre-alert or siren
      description: 0 leaves the volume as it is.
      default: 80
      selector:
        number: { min: 0, max: 100, unit_of_measurement: "%" }
    times:
      name: Times to announce a siren
      default: 2
      selector:
        number: { min: 1, max: 10 }
    pre_alerts:
      name: Announce a pre-alert
      default: true
      selector:
        boolean: {}
    all_clears:
      name: Announce the all-clear
      default: true
      selector:
        boolean: {}
    place:
      name: Place
      description: '"home" for your own areas, or the name of an entry of the option "places".'
      default: home
      selector:
        text: {}
    threats:
      name: Threats
      description: A pre-alert counts as rockets.
      default: [rockets, aircraft, infiltration, earthquake, tsunami, hazmat, radiological, nonconventional, other]
      selector:
        select:
          multiple: true
          options:
            - { value: rockets, label: Rockets and missiles }
            - { value: aircraft, label: Hostile aircraft }
            - { value: infiltration, label: Terrorist infiltration }
            - { value: earthquake, label: Earthquake }
            - { value: tsunami, label: Tsunami }
            - { value: hazmat, label: Hazardous materials }
            - { value: radiological, label: Radiological event }
            - { value: nonconventional, label: Non-conventional missile }
            - { value: other, label: Other warnings }
    include_tests:
      name: Run for tests too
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

# These only keep "last triggered" true. They do not decide what rings.
triggers:
  - trigger: event
    event_type: red_alert_city_event

conditions:
  - "{{ news.place | string | lower == (place | string | trim | lower or 'home') }}"
  - "{{ include_tests or not news.is_test }}"

actions:
  # "Run actions" brings no event.
  - if: "{{ trigger.event is not defined }}"
    then:
      - event: red_alert_alarms
        event_data: { test: "{{ this.entity_id }}" }
