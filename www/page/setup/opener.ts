import type { PageState } from "../../contract.ts";
import { isRefusal, readOffer } from "./api.ts";

/** Decides when the page shows the set-up: by itself the first time, from a notification's link, or on request. */
export class SetupOpener {
  isOpen = false;
  /** Whether this viewer gets the button. */
  isAllowed = false;
  /** Home Assistant has said that this viewer is no administrator. */
  isForbidden = false;
  private hasAsked = false;
  private postponedKey = "";

  constructor(private readonly onChange: () => void) {}

  async onState({ read_only, demo, core, sensor_name }: PageState): Promise<void> {
    if (this.hasAsked || read_only || demo || core === "connecting") return;
    this.hasAsked = true;
    const offer = await readOffer();
    // As while Core restarts, when nobody can say who is an administrator. The next state asks again.
    if (isRefusal(offer) || offer.mayChange === null) {
      this.hasAsked = false;
      return;
    }
    this.postponedKey = `${sensor_name}-setup-postponed`;
    this.isAllowed = offer.mayChange;
    this.isForbidden = !offer.mayChange;
    this.isOpen = offer.mayChange && (location.hash === "#setup" || (offer.isDue && !this.isPostponed()));
    this.onChange();
  }

  open(): void {
    this.isOpen = true;
    this.onChange();
  }

  /** A wall tablet that said "Not now" must come back to the map after a reload. */
  close(): void {
    this.isOpen = false;
    try {
      localStorage.setItem(this.postponedKey, "yes");
    } catch {
      // Storage is blocked, so the set-up is offered again.
    }
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
    this.onChange();
  }

  private isPostponed(): boolean {
    try {
      return localStorage.getItem(this.postponedKey) !== null;
    } catch {
      return false;
    }
  }
}
