import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Made by scripts/build-image, which needs the registries and so cannot run beside the test Core. */
const DIR = process.env.RED_ALERT_IMAGE;

export const hasImage = Boolean(DIR);

/** Mounts each pair of arguments before `--`, then becomes the command after it. */
const MOUNT_AND_RUN = `set -e
while [ "$1" != -- ]; do mkdir -p "$2"; mount --rbind "$1" "$2"; shift 2; done
shift; exec "$@"`;

/**
 * The built image for "amd64" or "arm64", with `volumes` from a path inside it to a folder outside. Its commands are
 * arguments for `unshare`. They see only the image's files and `env`, on the tests' own loopback.
 */
export function container(arch, volumes, env) {
  const { config } = JSON.parse(readFileSync(join(DIR, "image.json"), "utf8")).Docker;
  const root = join(DIR, arch);
  const mounts = Object.entries({ "/dev": "/dev", "/proc": "/proc", ...volumes }).flatMap(([inside, outside]) => [
    outside,
    join(root, inside),
  ]);
  const variables = [...config.Env, ...Object.entries(env).map(([name, value]) => `${name}=${value}`)];
  const enter = ["unshare", "--root", root, "--wd", config.WorkingDir, "/bin/env", "-i", ...variables];
  const emulated = ([program, ...args]) =>
    arch === "arm64" && program === "node"
      ? ["qemu-aarch64-static", "/usr/local/bin/node", ...args]
      : [program, ...args];
  const command = (words) => [
    "--mount",
    "sh",
    "-c",
    MOUNT_AND_RUN,
    "sh",
    ...mounts,
    "--",
    ...enter,
    ...emulated(words),
  ];
  return {
    labels: config.Labels,
    command,
    main: command([...config.Entrypoint, ...config.Cmd]),
    healthCheck: command(config.Healthcheck.Test.slice(1)),
  };
}
