// Cast, Sonos and every browser play MP3 at this rate and a constant bit rate.
export const SAMPLE_RATE = 44_100;
export const KILOBITS_PER_SECOND = 96;

/** At a constant bit rate a file's size tells its length, so a clip on disk needs no record beside it. */
export const secondsOf = (bytes: number): number => (bytes * 8) / (KILOBITS_PER_SECOND * 1000);

export const silence = (seconds: number): Float32Array => new Float32Array(Math.round(seconds * SAMPLE_RATE));
