import { type Route, refuse } from "../../base/http-server.ts";
import type { FeatureDefinition } from "../feature.ts";
import type { SetupState } from "./contract.ts";
import { NewPhones } from "./new-phones.ts";
import { routeSettings } from "./routes.ts";
import { PageSettings } from "./settings.ts";

const METHODS = { "/api/setup": ["GET"], "/api/settings": ["GET", "POST"], "/api/extras": ["POST"] };

/** Set-up on the page: what can be chosen, saving it, and the extras such as a dashboard. */
export const setupFeature: FeatureDefinition = {
  name: "setup",
  create(context) {
    const newPhones = new NewPhones(context);
    const settings = new PageSettings(context, () => newPhones.answer());
    const routes = Object.entries(METHODS).map(
      ([path, methods]): Route => ({
        path,
        methods,
        isPrivate: true,
        handle: (request, response) =>
          context.demo
            ? refuse(response, 403, "The demo has no settings.")
            : routeSettings(request, response, path, settings),
      }),
    );
    return {
      routes,
      tasks: context.locked.includes("alarms") ? [] : [newPhones.task],
      start: () => settings.showBadOptions(),
      pageState: (_, audience): SetupState => (audience === "stranger" ? {} : { new_phones: newPhones.waiting }),
    };
  },
};
