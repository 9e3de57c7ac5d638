import type { Language } from "../../../base/language.ts";
import { ar } from "./ar.ts";
import { en } from "./en.ts";
import { he } from "./he.ts";
import type { Phrases } from "./phrases.ts";
import { ru } from "./ru.ts";

export const PHRASES: Readonly<Record<Language, Phrases>> = { he, en, ru, ar };
