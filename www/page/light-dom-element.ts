import { LitElement } from "lit";

/** The page's own panels have no shadow root, so that one style sheet serves them all. */
export class LightDomElement extends LitElement {
  override createRenderRoot(): HTMLElement {
    return this;
  }
}
