blueprint:
  name: !t blueprint.phone.name
  description: !t blueprint.phone.description
  domain: automation
  homeassistant:
    min_version: 2024.10.0
  input:
    phones:
      name: !t blueprint.shared.phones.name
      description: !t blueprint.shared.phones.description
      default: []
      selector:
        device:
          multiple: true
          filter:
            integration: mobile_app
    notify_actions:
      name: !t blueprint.shared.notify_actions.name
      description: !t blueprint.shared.notify_actions.description
      default: []
      selector:
        text:
          multiple: true
    pre_alerts:
      name: !t blueprint.phone.pre_alerts.name
      default: true
      selector:
        boolean: {}
    with_map:
      name: !t blueprint.phone.with_map.name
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
  phones: !input phones
  notify_actions: !input notify_actions
  pre_alerts: !input pre_alerts
  with_map: !input with_map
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
