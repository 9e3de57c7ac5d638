blueprint:
  name: !t blueprint.silence.name
  description: !t blueprint.silence.description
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
    patience:
      name: !t blueprint.silence.patience.name
      description: !t blueprint.silence.patience.description
      default: 30
      selector:
        number: { min: 0, max: 3600, unit_of_measurement: !t blueprint.silence.patience.unit }
    on_trouble:
      name: !t blueprint.silence.on_trouble.name
      description: !t blueprint.silence.on_trouble.description
      default: []
      selector:
        action: {}
    on_recovery:
      name: !t blueprint.silence.on_recovery.name
      default: []
      selector:
        action: {}

# A run lasts as long as the trouble, so there is one warning for it.
mode: single
max_exceeded: silent

# A dead add-on changes no state, so there is nothing to trigger on but the clock.
triggers:
  - trigger: time_pattern
    seconds: /10

variables:
  texts:
    title: !t note.silence.title
    blind: !t note.silence.blind
    stopped: !t blueprint.silence.stopped
    back_title: !t note.silence.back_title
    back: !t note.silence.back
    test_title: !t blueprint.silence.test_title
    test: !t blueprint.silence.test
    test_over: !t blueprint.silence.test_over
  # "Run actions" has no trigger.
  is_test: "{{ not trigger.platform }}"
  phones: !input phones
  notify_actions: !input notify_actions
  targets: >-
    {% set found = namespace(actions=[notify_actions] if notify_actions is string else notify_actions) %}
    {% for phone in ([phones] if phones is string else phones) %}
      {% set found.actions = found.actions + ['notify.mobile_app_' ~ device_attr(phone, 'name') | slugify] %}
    {% endfor %}
    {{ found.actions }}

conditions:
  - condition: not
    conditions:
      - condition: template
        value_template: &is_well >-
          {{ is_state('binary_sensor.red_alert_feed', 'on')
             and is_state_attr('binary_sensor.red_alert_feed', 'script_status', 'running')
             and (now() - states['binary_sensor.red_alert_feed'].last_reported).total_seconds() < 90 }}

actions:
  - if: "{{ not is_test }}"
    then:
      - wait_template: *is_well
        timeout:
          seconds: !input patience
      - if: *is_well
        then:
          - stop: The trouble passed.
  - variables:
      title: "{{ texts.test_title if is_test else texts.title }}"
      problem: >-
        {% if is_test %} {{ texts.test }}
        {% elif state_attr('binary_sensor.red_alert_feed', 'script_status') in ['error', 'initializing'] %} {{ texts.blind }}
        {% else %} {{ texts.stopped }}
        {% endif %}
      # Long enough to read a test's warning before it is taken back.
      pause: "{{ 10 if is_test else 0 }}"
  - action: persistent_notification.create
    data:
      notification_id: red_alert_silence
      title: "{{ title }}"
      message: "{{ problem }}"
  # The alarms leave their own warning out for these phones. "ttl" is in milliseconds: the relay drops one of 0.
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
                      title: "{{ title }}"
                      message: "{{ problem }}"
                      data:
                        tag: red_alert_feed
                        ttl: 3600000
                        priority: high
                        push: { interruption-level: time-sensitive }
            - delay: "{{ pause }}"
            - wait_template: *is_well
            - repeat:
                for_each: "{{ repeat.item }}"
                sequence:
                  - continue_on_error: true
                    action: "{{ repeat.item }}"
                    data:
                      title: "{{ texts.back_title }}"
                      message: "{{ texts.test_over if is_test else texts.back }}"
                      # With no sound: a siren may come in the same second, and Android would mute it.
                      data:
                        tag: red_alert_feed
                        ttl: 3600000
                        channel: Red Alert quiet
                        importance: low
                        push: { interruption-level: passive }
      - repeat: { for_each: "{{ [targets[1::8]] }}", sequence: *notify }
      - repeat: { for_each: "{{ [targets[2::8]] }}", sequence: *notify }
      - repeat: { for_each: "{{ [targets[3::8]] }}", sequence: *notify }
      - repeat: { for_each: "{{ [targets[4::8]] }}", sequence: *notify }
      - repeat: { for_each: "{{ [targets[5::8]] }}", sequence: *notify }
      - repeat: { for_each: "{{ [targets[6::8]] }}", sequence: *notify }
      - repeat: { for_each: "{{ [targets[7::8]] }}", sequence: *notify }
      - sequence: !input on_trouble
      - sequence:
          - delay: "{{ pause }}"
          - wait_template: *is_well
          - action: persistent_notification.dismiss
            data:
              notification_id: red_alert_silence
          - sequence: !input on_recovery
