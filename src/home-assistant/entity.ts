export interface Entity<Attributes extends object = object> {
  state: string;
  attributes: Attributes;
}

export interface EntityView {
  id: string;
  /** Its name after the product's own; empty for the main sensor. */
  label: string;
  /** What is mine is written before the rest. */
  isMine: boolean;
  /** How long a change may wait: not at all, only if its state is the same, or always. */
  writePolicy: "none" | "attributes" | "any";
  state(): string;
  /** The same object for as long as nothing in it can have changed. */
  attributes(): object;
}

export function productName(base: string): string {
  return base.replace(/(^|_)(.)/g, (_, gap: string, letter: string) => `${gap && " "}${letter.toUpperCase()}`);
}

export function renderEntity(entity: EntityView, base: string): Entity {
  const friendly_name = `${productName(base)} ${entity.label}`.trim();
  return { state: entity.state(), attributes: { ...entity.attributes(), friendly_name } };
}
