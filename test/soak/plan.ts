// What the seed decides: the attack, and the dice for the faults.

export const AREAS =
  "חולון,אילת,בת ים,גבעתיים,רעננה,כפר סבא,הוד השרון,נהריה,עכו,כרמיאל,טבריה,עפולה,נצרת,דימונה,ערד,נתיבות,אופקים,רחובות,יבנה,נס ציונה,לוד,רמלה,שוהם,אלעד,ראש העין,פתח תקווה,בני ברק,אור יהודה,בית שמש,אריאל,מטולה,שלומי,קצרין,בית שאן,גדרה,ירוחם".split(
    ",",
  );

/** The attack spares it, for the one siren that comes while every device is broken. */
export const SPARE_PLACE = AREAS.length - 1;

/** A repeatable stream of random numbers (mulberry32). Each lane has its own, so that one does not shift another. */
export function dice(seed, lane) {
  let state = seed * 7919 + lane * 104729;
  const next = () => {
    let bits = Math.imul((state = (state + 0x6d2b79f5) | 0) ^ (state >>> 15), 1 | state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  return {
    between: (low, high) => low + next() * (high - low),
    pick: (items) => items[Math.floor(next() * items.length)],
    chance: (odds) => next() < odds,
  };
}

/** Waves with lulls between, so that windows close. Some all-clears come early, and some have a new siren on their heels. */
export function attack(seed, seconds) {
  const { between, chance } = dice(seed, 0);
  const [plan, freeAt] = [[], AREAS.map((_, place) => (place === SPARE_PLACE ? Infinity : 0))];
  for (let wave = 5; wave < seconds - 40; wave += between(55, 75)) {
    for (let at = wave; at < wave + 20; at += between(4, 8)) {
      const places = AREAS.map((_, place) => place)
        .filter((place) => freeAt[place] < at)
        .sort((a, b) => freeAt[a] - freeAt[b])
        .slice(0, chance(0.5) ? 1 : 3);
      if (places.length === 0) continue;
      const say = (type, time) => time < seconds && plan.push({ time, type, places, lag: between(2, 6) });
      if (chance(0.7)) say("pre_alert", at);
      say("alert", at + 11);
      let end = at + 11 + (chance(0.3) ? between(25, 50) : between(120, 150));
      say("all_clear", end);
      if (chance(0.3)) {
        say("alert", (end += between(8, 20)));
        say("all_clear", (end += between(120, 140)));
      }
      for (const place of places) freeAt[place] = end + 30;
    }
  }
  return plan.sort((a, b) => a.time - b.time);
}
