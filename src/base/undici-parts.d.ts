// undici's index also loads fetch, caches and mocks, which a Raspberry Pi would hold in memory for nothing.
declare module "undici/lib/dispatcher/agent.js" {
  export { Agent as default } from "undici";
}

declare module "undici/lib/dispatcher/proxy-agent.js" {
  export { ProxyAgent as default } from "undici";
}
