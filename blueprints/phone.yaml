blueprint:
  name: "Red Alert: phone notification"
  description: >-
    Sends a critical notification that says what to do, on iOS and Android, with a button to answer. A quiet one with
    a map follows it. "Run actions" plays a test. Unofficial: it adds to the sirens and the official app.
  domain: automation
  homeassistant:
    min_version: 2024.10.0
  input:
    phones:
      name: Phones
      description: Phones with the Home Assistant app.
      default: []
      selector:
        device:
          multiple: true
          filter:
            integration: mobile_app
    notify_actions:
      name: Other notify actions
      description: Such as notify.family, for a group or for a phone that was renamed in its app.
      default: []
      selector:
        text:
          multiple: true
    pre_alerts:
      name: Notify on a pre-alert
      default: true
      selector:
        boolean: {}
    with_map:
      name: Follow up with a map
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
  phones: !input phones
  notify_actions: !input notify_actions
  pre_alerts: !input pre_alerts
  with_map: !input with_map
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
