/** What one integration's media players do differently. */
interface Quirks {
  /** It declares that it plays media, and cannot play a file. */
  cannotPlayFiles?: true;
  /** The `extra` that gives an announcement a volume of its own, in percent, and leaves the music's alone. */
  announceAt?(percent: number | undefined): object;
  /** Unmuting a player that is not known to be muted sets its volume to 0. */
  unmuteSilences?: true;
}

const INTEGRATIONS: Record<string, Quirks> = {
  sonos: { announceAt: (volume) => ({ volume }) },
  // Left alone, it plays a chime first.
  music_assistant: { announceAt: (announce_volume) => ({ announce_volume, use_pre_announce: false }) },
  vlc_telnet: { unmuteSilences: true },
  webostv: { cannotPlayFiles: true },
  samsungtv: { cannotPlayFiles: true },
  androidtv_remote: { cannotPlayFiles: true },
  alexa_devices: { cannotPlayFiles: true },
  alexa_media: { cannotPlayFiles: true },
};

export const quirksOf = (integration: string | undefined): Quirks => INTEGRATIONS[integration ?? ""] ?? {};

export const cannotPlayFiles = (integration: string | undefined): boolean =>
  quirksOf(integration).cannotPlayFiles === true;
