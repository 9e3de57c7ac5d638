import type { SirenInstruction } from "../../../alerts/instructions.ts";
import type { Topic } from "../../../alerts/meaning.ts";
import type { Threat } from "../../../alerts/threats.ts";

/** The parts of `message` in one language. They are ours and model-made, not the Command's. */
export interface Phrases {
  test: string;
  and: string;
  otherAreas: string;
  /** Stands for an area that has no name in this language yet. */
  yourArea: string;
  threats: Record<Threat, string>;
  topics: Record<Topic, string>;

  /** What to do when a siren sounds. */
  act: Record<SirenInstruction, string>;
  leave: string;
  shelterWithin(seconds: number): string;
  /** What to do while its alert stands. */
  stay: Record<SirenInstruction, string>;
  getReady: string;
  stayNear: string;
  comeOut: string;
  comeOutButStayNear: string;
  /** For people who were sent outside. */
  goBack: Record<"earthquake" | "tsunami", string>;
  checkInstructions: string;

  /** What is going on. */
  happening(what: string, place: string): string;
  stillInForce(what: string, place: string): string;
  sirensExpected(place: string): string;
  appliesTo(place: string): string;
  over(place: string): string;
  threatOver(what: string, place: string): string;
  expired(place: string): string;
  cleared(place: string): string;
  notice(words: string, place: string): string;
}
