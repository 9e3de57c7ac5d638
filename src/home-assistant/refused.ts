/** The other side understood and said no, so trying again would not help. */
export class Refused extends Error {}
