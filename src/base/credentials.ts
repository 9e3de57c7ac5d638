/** `scheme://user:password@host`. The password runs to the last `@`, so it may hold any character. */
const LOGIN = /^(\w+:\/\/)([^:]*)(?::(.*))?@([^@]*)$/s;

/** `p%40ss` means `p@ss`. Text that is not valid percent-encoding, such as `100%sure`, means itself. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Percent-encodes the user name and password of an address as it was typed, so that any URL parser reads them whole. */
export function escapeCredentials(address: string): string {
  const [, scheme, user = "", password, host] = LOGIN.exec(address) ?? [];
  if (!scheme) return address;
  const login = password === undefined ? [user] : [user, password];
  return `${scheme}${login.map((part) => encodeURIComponent(decoded(part))).join(":")}@${host}`;
}

export function credentialsOf(url: URL): { username: string; password: string } {
  return { username: decoded(url.username), password: decoded(url.password) };
}

/** The value of a Basic authorization header, if the address has a user name or a password. */
export function basicAuthorization(url: URL): string | undefined {
  const { username, password } = credentialsOf(url);
  return username || password ? `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}` : undefined;
}

/** Every form in which an address's password could turn up in an error message. */
export function secretsIn(address: string | undefined): (string | undefined)[] {
  if (!address) return [];
  const url = new URL(address);
  return [url.password, credentialsOf(url).password, basicAuthorization(url)];
}
