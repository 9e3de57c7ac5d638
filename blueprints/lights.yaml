blueprint:
  name: "Red Alert: lights"
  description: >-
    Turns lights amber on a pre-alert. On a siren it pulses them red and leaves them white, to light the way. When it
    is over they are put back. An infiltration leaves them as they are. "Run actions" plays a test.
    Unofficial: it adds to the sirens and the official app.
  domain: automation
  homeassistant:
    min_version: 2024.10.0
  input:
    lights:
      name: Lights
      selector:
        entity:
          multiple: true
          filter:
            domain: light
    flashes:
      name: Flashes on a siren
      default: 3
      selector:
        number: { min: 0, max: 30 }
    hold:
      name: Put them back after at most
      default: 30
      selector:
        number: { min: 1, max: 120, unit_of_measurement: min }
    pre_alerts:
      name: Light up on a pre-alert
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
  lights: !input lights
  flashes: !input flashes
  hold: !input hold
  pre_alerts: !input pre_alerts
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
