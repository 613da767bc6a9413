import { afterAll } from "vitest";
import { removeProjects } from "./project.js";

// The cache is keyed by the version, which stays the same while the code under test changes.
process.env.FNDECO_DISABLE_CACHE = "1";

afterAll(removeProjects);
