import type { Core } from "./with-core.ts";

interface User {
  id: string;
  name: string | null;
  is_owner: boolean;
  is_active: boolean;
  group_ids: string[];
}

/** The user's name, if they are an administrator. Core is asked each time, since rights can be taken away. */
export async function administratorName({ session }: Core, userId: string): Promise<string | undefined> {
  const user = (await session.call<User[]>({ type: "config/auth/list" })).find(({ id }) => id === userId);
  const isAdministrator = user?.is_owner || (user?.is_active && user.group_ids.includes("system-admin"));
  return user && isAdministrator ? (user.name ?? user.id) : undefined;
}

export async function isAdministrator(core: Core, userId: string): Promise<boolean> {
  return (await administratorName(core, userId)) !== undefined;
}
