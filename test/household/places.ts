export const [HOLON, EILAT, SDEROT] = ["חולון", "אילת", "שדרות, איבים"];
export const POINTS = {
  holon: [32.0158, 34.7874],
  batYam: [32.0171, 34.7454],
  eilat: [29.5577, 34.9519],
  beirut: [33.8209, 35.4884],
  paris: [48.8566, 2.3522],
};
