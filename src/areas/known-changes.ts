/**
 * What the Command has renamed, merged or split since the bundled list was made, as `[former, today's...]`.
 * The official list tells most of this by id, but it cannot be reached from abroad, and it does not say where
 * the smaller half of a merge went.
 */
export const SUCCESSIONS: readonly (readonly [string, ...string[]])[] = [
  ["חלמיש", "נווה צוף"],
  ["שומרת", "שמרת"],
  ["קידר", "קדר"],
  ["מצוק עורבים", "קלע אלון"],
  ["מרכז ימי קיסריה", "נמל קיסריה"],
  ["בית ספר אורט בנימינה", 'בי"ס כרמים בנימינה'],
  ["אזור תעשייה חבל מודיעין", "אזור תעשייה חבל מודיעין שוהם"],
  ["עלי זהב", "עלי זהב - לשם"],
  ["מכמנים", "מכמנים - כמאנה מערבית"],
  ["כמון", "כמון - כמאנה מזרחית"],
  ["גבעת הראל וגבעת הרואה", "גבעת הראל", "גבעת הרואה"],
  ["אל-ח'וואלד מערב", "כפר ח'וואלד"],
  ["שלוחות", "רשפים, שלוחות, שלפים"],
  ["שעלבים", "נוף איילון, שעלבים"],
  ["דור", "דור, נחשולים"],
  ["כפר הנוער ימין אורד", "ניר עציון, ימין אורד"],
  ["כפר יעבץ", "יעבץ, יעף"],
  ["גבעת חביבה", "מענית, גבעת חביבה"],
  ["רומאנה", "עוזייר, רומאנה"],
  ["תל יוסף", "עין חרוד, תל יוסף"],
  ["כרמי קטיף", "כרמי קטיף ואמציה"],
  ["אמציה", "כרמי קטיף ואמציה"],
  ["כעביה", "כעביה טבאש"],
  ["כפר טבאש", "כעביה טבאש"],
  ["שבלי", "שיבלי אום אלג'נם"],
  ["אום אלג'נם", "שיבלי אום אלג'נם"],
  ["סינמה סיטי גלילות", "מתחם גלילות"],
];

/** Areas of a town whose names do not have the form `town - quarter`. */
export const TOWN_EXTRAS: Readonly<Record<string, readonly string[]>> = {
  מודיעין: ["מודיעין מכבים רעות"],
  אשקלון: ["אזור תעשייה הדרומי אשקלון", "אזור תעשייה צפוני אשקלון"],
};

/** What people call a town, where the list calls it something else. */
export const TOWN_ALIASES: Readonly<Record<string, readonly string[]>> = {
  "תל אביב": ["תל אביב-יפו", "Tel Aviv-Yafo", "Tel Aviv-Jaffa", "تل أبيب"],
  "באר שבע": ["Beersheba"],
  הרצליה: ["Herzliya"],
  צפת: ["Tzfat"],
};
