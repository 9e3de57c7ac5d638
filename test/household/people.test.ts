// Each phone is told about where it is.

import { ROCKETS } from "../support/messages.ts";
import { night } from "./night.ts";
import { isSilent, shows, wakes, words } from "./phone.ts";
import { EILAT, HOLON, POINTS, SDEROT } from "./places.ts";
import { sleepTo } from "./time.ts";

const follow = (phone) => ({ places: [{ name: "kid", entity: phone.tracker }] });

night("nobody under fire is told to come out", async (house, check) => {
  const kid = await house.phone("kid", "ios", POINTS.eilat);
  await house.start({ ...follow(kid), alarms: [{ phones: [kid.id] }, { place: "kid", phones: [kid.id] }] });
  const at = await house.say(1, ROCKETS, [HOLON, EILAT]);
  await sleepTo(at, 3);
  const [first] = kid.got(at);
  check("her own siren is first, with the button", first?.data.actions && /Eilat/.test(words([first])));
  const ended = await house.end([HOLON]);
  check("home's end does not let her out", !/come out/i.test(words(kid.got(ended))));
  check("her own does", /come out/i.test(words(kid.got(await house.end([EILAT], "kid")))));
});

night("a traveller gets news, not orders", async (house, check) => {
  const dad = await house.phone("dad", "ios", POINTS.paris);
  await house.start({ alarms: [{ phones: [dad.id] }] });
  const at = await house.say(1, ROCKETS);
  await sleepTo(at, 20);
  check(
    "one critical push, which names Holon",
    dad.got(at).length === 1 && wakes(dad.got(at)[0]) && /Holon/.test(words(dad.got(at))),
  );
  check("no order and no button", !/take shelter|seconds/i.test(words(dad.got(at))) && !dad.button(at));
  const ended = await house.end();
  check(
    "the end is ordinary",
    dad.got(ended).length > 0 && !dad.got(ended).some(wakes) && !/come out/i.test(words(dad.got(ended))),
  );
});

night("someone who may be back is woken, and cannot silence the house", async (house, check) => {
  const [mum, speaker] = [await house.phone("mum", "ios", POINTS.batYam), await house.speaker("a")];
  await house.start({ alarms: [{ phones: [mum.id], speakers: [speaker.id], quiet_when_away: true }] });
  const at = await house.say(1, ROCKETS);
  await sleepTo(at, 3);
  check("critical, with the button", mum.got(at).some(wakes) && mum.button(at));
  await mum.press(at);
  await sleepTo(at, 40);
  check("her phone stops", mum.got(at + 6000).filter(wakes).length === 0);
  check("the speaker goes on", speaker.did("play", at + 20_000).length > 0);
});

night("relatives' towns are one quiet message", async (house, check) => {
  const me = await house.phone("me", "android", POINTS.holon);
  const places = [
    { name: "parents", city_names: [EILAT] },
    { name: "sister", city_names: [SDEROT] },
  ];
  await house.start({
    places,
    alarms: [
      { phones: [me.id] },
      ...places.map(({ name }) => ({ place: name, phones: [me.id], quiet_when_away: true })),
    ],
  });
  const at = await house.say(1, ROCKETS, [EILAT, SDEROT]);
  await sleepTo(at, 6);
  check("one ordinary notification", me.got(at).length === 1 && !me.got(at).some(wakes));
  check("it names both", /parents/.test(words(me.got(at))) && /sister/.test(words(me.got(at))));
});

night("a phone with no position gets orders for its own town", async (house, check) => {
  const grandma = await house.phone("grandma");
  await house.start({
    places: [{ name: "parents", city_names: [EILAT] }],
    alarms: [{ place: "parents", phones: [grandma.id] }],
  });
  const at = await house.say(1, ROCKETS, [EILAT]);
  await sleepTo(at, 20);
  check("an order, with the button", /take shelter/i.test(words(grandma.got(at))) && grandma.button(at));
  check("repeated", grandma.got(at + 10_000).some(wakes));
});

night("GPS interference costs no siren", async (house, check) => {
  const kid = await house.phone("kid", "android", POINTS.eilat);
  await house.start({ ...follow(kid), alarms: [{ place: "kid", phones: [kid.id] }] });
  await kid.moveTo(POINTS.beirut);
  check("the position is doubted", (await house.status("kid")).attributes.position_doubted === true);
  const at = await house.say(1, ROCKETS, [EILAT]);
  await sleepTo(at, 3);
  check("Eilat's siren rings", kid.got(at).some(wakes));
});

night("a position that flaps rings once", async (house, check) => {
  const kid = await house.phone("kid", "ios", POINTS.eilat);
  await house.start({ ...follow(kid), alarms: [{ place: "kid", phones: [kid.id] }] });
  const at = await house.say(1, ROCKETS, [EILAT]);
  await sleepTo(at, 2);
  await kid.press(at);
  for (const point of [POINTS.holon, POINTS.eilat, POINTS.beirut, POINTS.eilat]) await kid.moveTo(point);
  check("one critical push", kid.got(at).filter(wakes).length === 1);
});

night("the family hears who has answered", async (house, check) => {
  const [kid, mum] = [await house.phone("kid", "ios", POINTS.eilat), await house.phone("mum", "ios", POINTS.holon)];
  await house.start({ ...follow(kid), alarms: [{ place: "kid", phones: [kid.id, mum.id] }] });
  const at = await house.say(1, ROCKETS, [EILAT]);
  await sleepTo(at, 3);
  await kid.press(at);
  await sleepTo(at, 9);
  const told = mum.got(at + 3000).filter(shows);
  check("one silent notification", told.length === 1 && isSilent(told[0]));
});
