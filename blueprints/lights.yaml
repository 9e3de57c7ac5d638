blueprint:
  name: "Red Alert: lights"
  description: >-
    Turns lights amber on a pre-alert. On a siren it flashes them red and leaves them on, to light the way. When it
    is over they are put back as they were. Unofficial: it adds to the sirens and the official app.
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

# A new phase stops the one before it, and an event with no phase stops nothing. Another threat's all-clear has none,
# and neither has a pre-alert on the heels of a siren.
mode: restart

triggers:
  - trigger: event
    event_type: red_alert_city_event

variables:
  place: !input place
  threats: !input threats
  include_tests: !input include_tests
  flashes: !input flashes
  pre_alerts: !input pre_alerts
  news: "{{ trigger.event.data }}"
  phase: >-
    {% set last_run = this.attributes.last_triggered %}
    {% set is_idle = not this.attributes.current and (not last_run or now() - as_datetime(last_run) > timedelta(minutes=5)) %}
    {% if news.type == 'alert' %} alert
    {% elif news.type == 'pre_alert' and (news.status == 'pre_alert' or is_idle) %} pre_alert
    {% elif news.type == 'all_clear' and news.status == 'ok' and news.get('reason', 'all_clear') == 'all_clear' %} all_clear
    {% elif news.status == 'ok' and (news.type in ['expired', 'cleared'] or news.get('reason') == 'expired') %} lapsed
    {% endif %}

conditions:
  - "{{ news.place | string | lower == (place | string | trim | lower or 'home') }}"
  - "{{ include_tests or not news.is_test }}"
  - "{{ phase in ['all_clear', 'lapsed'] or (news.threat or 'rockets') in threats }}"
  - "{{ phase in ['alert', 'all_clear', 'lapsed'] or (phase == 'pre_alert' and pre_alerts) }}"

actions:
  - variables:
      before: "scene.before_{{ this.entity_id.split('.')[1] }}"
  - if: "{{ phase in ['alert', 'pre_alert'] }}"
    then:
      # Only the first phase finds the lights as they were.
      - if: "{{ states[before] is none }}"
        then:
          - continue_on_error: true
            action: scene.create
            data:
              scene_id: "{{ before.split('.')[1] }}"
              snapshot_entities: !input lights
      - repeat:
          count: "{{ flashes | int if phase == 'alert' else 0 }}"
          sequence:
            - continue_on_error: true
              action: light.turn_on
              target:
                entity_id: !input lights
              data: { brightness_pct: 100, rgb_color: [255, 0, 0] }
            - delay: 0.8
            - continue_on_error: true
              action: light.turn_off
              target:
                entity_id: !input lights
            - delay: 0.3
      - continue_on_error: true
        action: light.turn_on
        target:
          entity_id: !input lights
        data:
          brightness_pct: 100
          rgb_color: "{{ [255, 255, 255] if phase == 'alert' else [255, 160, 0] }}"
      - delay:
          minutes: !input hold
  - if: "{{ states[before] is not none }}"
    then:
      - continue_on_error: true
        action: scene.turn_on
        target:
          entity_id: "{{ before }}"
      - action: scene.delete
        target:
          entity_id: "{{ before }}"
