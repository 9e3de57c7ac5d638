import * as z from "zod/mini";

/** The entities that were last put into Home Assistant, so that those which are no more can be removed. */
export const Published = z.object({ base: z.string(), ids: z.array(z.string()), discovery: z.boolean() });
export type Published = z.infer<typeof Published>;

/** The binary sensors that went on while Home Assistant was out of reach. */
export const UnseenOn = z.array(z.string());

export const HelperIds = z.record(z.string(), z.string());
