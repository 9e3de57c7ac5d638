blueprint:
  name: !t blueprint.actions.name
  description: !t blueprint.actions.description
  domain: automation
  homeassistant:
    min_version: 2024.10.0
  input:
    on_pre_alert:
      name: !t blueprint.actions.on_pre_alert.name
      description: !t blueprint.actions.on_pre_alert.description
      default: []
      selector:
        action: {}
    on_alert:
      name: !t blueprint.actions.on_alert.name
      description: !t blueprint.actions.on_alert.description
      default: []
      selector:
        action: {}
    on_all_clear:
      name: !t blueprint.actions.on_all_clear.name
      default: []
      selector:
        action: {}
    on_lapse:
      name: !t blueprint.actions.on_lapse.name
      description: !t blueprint.actions.on_lapse.description
      default: []
      selector:
        action: {}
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

# A new phase stops the actions of the one before it. An event that fails the conditions stops nothing.
mode: restart

triggers:
  - trigger: event
    event_type: red_alert_city_event

variables:
  place: !input place
  threats: !input threats
  include_tests: !input include_tests
  news: "{{ trigger.event.data if trigger.event is defined else {} }}"
  phase: "{{ news.get('phase') }}"
  instruction: "{{ news.get('instruction') }}"
  minutes_since_run: >-
    {% set last_run = this.attributes.last_triggered %}
    {{ (now() - as_datetime(last_run)).total_seconds() / 60 if last_run else 9999 }}

conditions:
  - "{{ phase is not none }}"
  - "{{ news.place | string | lower == (place | string | trim | lower or 'home') }}"
  - "{{ include_tests or not news.is_test }}"
  # The end of what this automation acted on may come under another threat's name.
  - >-
    {{ (news.threat or ('rockets' if news.type == 'pre_alert' else none)) in threats + [none]
       or (phase in ['all_clear', 'lapsed'] and minutes_since_run < 120) }}
  # One more area of the same city does not begin the siren's actions again.
  - "{{ not (news.get('adds_area') and minutes_since_run < 1) }}"
  # A pre-alert neither stops a siren's actions, nor undoes them minutes later.
  - >-
    {{ news.type != 'pre_alert' or news.status == 'pre_alert'
       or (not this.attributes.current and minutes_since_run > 5) }}

actions:
  - choose:
      - conditions: "{{ phase == 'alert' }}"
        sequence: !input on_alert
      - conditions: "{{ phase == 'pre_alert' }}"
        sequence: !input on_pre_alert
      - conditions: "{{ phase == 'all_clear' }}"
        sequence: !input on_all_clear
      - conditions: "{{ phase == 'lapsed' }}"
        sequence: !input on_lapse
  # "Run actions" brings no event.
  - if: "{{ trigger.event is not defined }}"
    then:
      - event: red_alert_command
        event_data: { action: test, type: sequence, place: "{{ place | string | trim or 'home' }}" }
