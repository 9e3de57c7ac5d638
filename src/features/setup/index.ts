import { type Route, refuse } from "../../base/http-server.ts";
import type { FeatureDefinition } from "../feature.ts";
import { routeSettings } from "./routes.ts";
import { PageSettings } from "./settings.ts";

const METHODS = { "/api/setup": ["GET"], "/api/settings": ["GET", "POST"], "/api/extras": ["POST"] };

/** Set-up on the page: what can be chosen, saving it, and the extras such as a dashboard. */
export const setupFeature: FeatureDefinition = {
  name: "setup",
  create(context) {
    const settings = new PageSettings(context);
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
    return { routes, start: () => settings.showBadOptions() };
  },
};
