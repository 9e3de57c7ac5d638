blueprint:
  name: !t blueprint.lights.name
  description: !t blueprint.lights.description
  domain: automation
  homeassistant:
    min_version: 2024.10.0
  input:
    lights:
      name: !t blueprint.lights.lights.name
      description: !t blueprint.lights.lights.description
      selector:
        entity:
          multiple: true
          filter:
            domain: [light, switch]
    flashes:
      name: !t blueprint.lights.flashes.name
      default: 3
      selector:
        number: { min: 0, max: 30 }
    hold:
      name: !t blueprint.lights.hold.name
      default: 30
      selector:
        number: { min: 1, max: 120, unit_of_measurement: !t blueprint.lights.hold.unit }
    pre_alerts:
      name: !t blueprint.lights.pre_alerts.name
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
  lights: !input lights
  flashes: !input flashes
  hold: !input hold
  pre_alerts: !input pre_alerts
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
