import type { Core } from "./with-core.ts";

interface User {
  id: string;
  is_owner: boolean;
  is_active: boolean;
  group_ids: string[];
}

export async function isAdministrator({ session }: Core, userId: string): Promise<boolean> {
  const user = (await session.call<User[]>({ type: "config/auth/list" })).find(({ id }) => id === userId);
  return user !== undefined && (user.is_owner || (user.is_active && user.group_ids.includes("system-admin")));
}
