blueprint:
  name: "Red Alert: any actions for each phase"
  description: >-
    Runs your own actions on a pre-alert, a siren, the all-clear, or an end with no all-clear. In templates, `news` is
    the event, as in `news.message`, and `instruction` is what to do, such as `shelter` or `hide`. "Run actions" plays
    a test. Unofficial: it adds to the sirens and the official app.
  domain: automation
  homeassistant:
    min_version: 2024.10.0
  input:
    on_pre_alert:
      name: On a pre-alert
      description: Also on an order to stay inside that comes with no siren.
      default: []
      selector:
        action: {}
    on_alert:
      name: On a siren
      description: When `instruction` is `hide`, people are hiding. Make no noise and turn on no lights.
      default: []
      selector:
        action: {}
    on_all_clear:
      name: On the all-clear
      default: []
      selector:
        action: {}
    on_lapse:
      name: On an end with no all-clear
      description: The status timed out, or was cleared by hand. It does not mean that it is safe.
      default: []
      selector:
        action: {}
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
