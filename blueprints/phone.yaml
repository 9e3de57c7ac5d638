blueprint:
  name: "Red Alert: phone notification"
  description: >-
    Sends a notification that sounds through silent mode, on iOS and Android, and that the next phase replaces. A
    quiet one with a map follows it. Unofficial: it adds to the sirens and the official app.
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
  phones: !input phones
  notify_actions: !input notify_actions
  targets: >-
    {% set found = namespace(actions=[notify_actions] if notify_actions is string else notify_actions) %}
    {% for phone in ([phones] if phones is string else phones) %}
      {% set found.actions = found.actions + ['notify.mobile_app_' ~ device_attr(phone, 'name') | slugify] %}
    {% endfor %}
    {{ found.actions }}
  pre_alerts: !input pre_alerts
  with_map: !input with_map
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
  - "{{ phase in ['alert', 'all_clear', 'lapsed'] or (phase == 'pre_alert' and pre_alerts) }}"

actions:
  - variables:
      tag: "red_alert_{{ place | string | slugify }}"
      is_loud: "{{ phase in ['alert', 'pre_alert'] }}"
  # A phone that is slow or gone stops its own branch only: "continue_on_error" does not cover a missing action.
  - parallel:
      - repeat:
          for_each: "{{ [targets[0::8]] }}"
          sequence: &notify
            - repeat:
                for_each: "{{ repeat.item }}"
                sequence:
                  - continue_on_error: true
                    action: "{{ repeat.item }}"
                    data:
                      title: "{{ 'Red Alert' if phase == 'lapsed' else news.title }}"
                      message: "{{ news.message }}"
                      data:
                        tag: "{{ tag }}"
                        ttl: 0
                        priority: high
                        channel: "{{ 'alarm_stream' if is_loud else 'Red Alert' }}"
                        push: >-
                          {{ {'interruption-level': 'critical', 'sound': {'name': 'default', 'critical': 1, 'volume': 1.0}}
                             if is_loud else {'interruption-level': 'time-sensitive'} }}
            - condition: template
              value_template: "{{ is_loud and with_map and repeat.item | count > 0 }}"
            # The picture is drawn after the alert has left.
            - delay: 3
            - repeat:
                for_each: "{{ repeat.item if state_attr('binary_sensor.red_alert', 'map_url') else [] }}"
                sequence:
                  - continue_on_error: true
                    action: "{{ repeat.item }}"
                    data:
                      message: "{{ news.title }}"
                      data:
                        # A tag of its own: replacing the first notification would cut its sound.
                        tag: "{{ tag }}_map"
                        image: "{{ state_attr('binary_sensor.red_alert', 'map_url') }}"
                        channel: Red Alert map
                        importance: low
                        push:
                          interruption-level: passive
      - repeat: { for_each: "{{ [targets[1::8]] }}", sequence: *notify }
      - repeat: { for_each: "{{ [targets[2::8]] }}", sequence: *notify }
      - repeat: { for_each: "{{ [targets[3::8]] }}", sequence: *notify }
      - repeat: { for_each: "{{ [targets[4::8]] }}", sequence: *notify }
      - repeat: { for_each: "{{ [targets[5::8]] }}", sequence: *notify }
      - repeat: { for_each: "{{ [targets[6::8]] }}", sequence: *notify }
      - repeat: { for_each: "{{ [targets[7::8]] }}", sequence: *notify }
