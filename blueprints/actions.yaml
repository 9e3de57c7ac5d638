blueprint:
  name: "Red Alert: any actions for each phase"
  description: >-
    Runs your own actions on a pre-alert, a siren, the all-clear, or an end with no all-clear. In templates, "news"
    is the event, as in {{ news.message }}. Unofficial: it adds to the sirens and the official app.
  domain: automation
  homeassistant:
    min_version: 2024.10.0
  input:
    on_pre_alert:
      name: On a pre-alert
      default: []
      selector:
        action: {}
    on_alert:
      name: On a siren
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
  # The end of what this automation acted on may come under another threat's name.
  - >-
    {% set last_run = this.attributes.last_triggered %}
    {{ (news.threat or ('rockets' if phase == 'pre_alert' else none)) in threats + [none]
       or (phase in ['all_clear', 'lapsed'] and last_run is not none and now() - as_datetime(last_run) < timedelta(hours=2)) }}
  - "{{ phase in ['pre_alert', 'alert', 'all_clear', 'lapsed'] }}"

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
