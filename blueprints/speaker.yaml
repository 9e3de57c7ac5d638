blueprint:
  name: "Red Alert: spoken announcement"
  description: >-
    Says the phase, the threat, the place and the seconds to shelter on your speakers, in the language of the add-
    on's option "language". Unofficial: it adds to the sirens and the official app.
  domain: automation
  homeassistant:
    min_version: 2024.10.0
  input:
    speakers:
      name: Speakers
      selector:
        entity:
          multiple: true
          filter:
            domain: media_player
    voice:
      name: Text-to-speech service
      description: Choose one that speaks the add-on's language.
      selector:
        entity:
          filter:
            domain: tts
    volume:
      name: Volume for a pre-alert or siren
      description: 0 leaves the volume as it is.
      default: 80
      selector:
        number: { min: 0, max: 100, unit_of_measurement: "%" }
    times:
      name: Times to announce a siren
      default: 2
      selector:
        number: { min: 1, max: 10 }
    pre_alerts:
      name: Announce a pre-alert
      default: true
      selector:
        boolean: {}
    all_clears:
      name: Announce the all-clear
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
  volume: !input volume
  times: !input times
  pre_alerts: !input pre_alerts
  all_clears: !input all_clears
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
  # An end that is not announced has still stopped the siren's repeats.
  - condition: template
    value_template: "{{ phase in ['alert', 'pre_alert'] or (phase == 'all_clear' and all_clears) }}"
  - if: "{{ volume > 0 and phase != 'all_clear' }}"
    then:
      - continue_on_error: true
        action: media_player.volume_set
        target:
          entity_id: !input speakers
        data:
          volume_level: "{{ volume / 100 }}"
  - repeat:
      count: "{{ times | int if phase == 'alert' else 1 }}"
      sequence:
        - delay: "{{ 0 if repeat.first else 9 }}"
        - continue_on_error: true
          action: tts.speak
          target:
            entity_id: !input voice
          data:
            media_player_entity_id: !input speakers
            message: "{{ news.message }}"
